# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/rohm,bu97520.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: ROHM BU97520 and related LCD segment drivers

maintainers:
  - Bu9xlcd maintainers <maintainers@users.noreply.bu9xlcd.example>

description: |
  These chips drive a multiplexed segment LCD. Some of their segment pins can
  be general-purpose or PWM outputs instead, and most parts can give up others
  to scan a key matrix.

  The bus is SPI in mode 0 or 3, except that the select, SCE, is active high
  and stays low while the first byte of each message is clocked.

  A segment is a pair <pin com>, both counted from 1 as in the datasheets:
  <8 3> lies between S8 and COM3. Its common must be within rohm,duty, and its
  pin must not serve as an output, a key line or an input.

properties:
  compatible:
    enum:
      - rohm,bu91510
      - rohm,bu91530
      - rohm,bu97510
      - rohm,bu97520
      - rohm,bu97600fuv
      - rohm,bu97600fv

  reg:
    maxItems: 1

  spi-cpha: true

  spi-cpol: true

  vdd-supply: true

  clocks:
    description:
      External clock on the highest segment pin (S52 on the BU91510 and
      BU97510). Without it the chip runs from its own oscillator.
    maxItems: 1

  enable-gpios:
    description: INHb. The chip runs while the line is asserted (INHb high).
    maxItems: 1

  rohm,sce-gpios:
    description:
      SCE, where it is wired to a GPIO of its own because the SPI controller
      cannot clock a byte with its chip select inactive.
    maxItems: 1

  rohm,duty:
    description: Number of commons of the glass. 1 is static drive.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 5
    default: 4

  rohm,bias:
    description: Bias of the glass, 1/2 or 1/3.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [2, 3]
    default: 3

  rohm,frame-inversion:
    description: The glass needs frame inversion instead of line inversion.
    type: boolean

  rohm,frame-rate-hz:
    description:
      Frame rate of the glass. The nearest rate that the chip can derive from
      its clock applies. The value must be within 10 % of the range of those
      rates.
    minimum: 1
    default: 80

  rohm,contrast:
    description:
      Initial drive voltage. 15 is VDD, and each step down takes off 2.5 % of
      VDD.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 15
    default: 15

  rohm,output-pins:
    description:
      Number of P/G pins, from P1/G1 up, that are outputs instead of segment
      pins.
    $ref: /schemas/types.yaml#/definitions/uint32
    maximum: 16
    default: 0

  rohm,external-pwm-pins:
    description:
      Outputs that follow the PWMIN pin, counted from 1. None may be above
      rohm,output-pins.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    minItems: 1
    maxItems: 16
    items:
      minimum: 1
      maximum: 16

  gpio-controller: true

  "#gpio-cells":
    description: Line 0 is P1/G1.
    const: 2

  gpio-line-names:
    minItems: 1
    maxItems: 16

  "#pwm-cells":
    description: Channel 0 is P1/G1.
    const: 3

  linux,keymap:
    description:
      Row 0 is KS1 and column 0 is KI1. The KS lines below the lowest row in
      use remain segment pins. Without a keymap all KS and KI lines do.
    minItems: 1
    maxItems: 30
    items:
      maximum: 0x0504ffff # KS6, KI5

  interrupts:
    description: SDO, which is low while key data is waiting.
    maxItems: 1

  poll-interval:
    minimum: 1
    maximum: 1000
    default: 20

  autorepeat: true

  wakeup-source: true

  rohm,key-diodes:
    description: Each key has a diode in series, so the matrix cannot ghost.
    type: boolean

  leds:
    description: Icons, each a single segment.
    type: object
    additionalProperties: false

    properties:
      "#address-cells":
        const: 2

      "#size-cells":
        const: 0

    patternProperties:
      "^led@[0-9a-f]{1,2},[1-5]$":
        type: object
        $ref: /schemas/leds/common.yaml#
        unevaluatedProperties: false

        properties:
          reg:
            description: The segment.
            maxItems: 1

        required:
          - reg

    required:
      - "#address-cells"
      - "#size-cells"

patternProperties:
  "^digits(-[a-z0-9-]+)?$":
    description: A row of characters that shows one text.
    type: object
    additionalProperties: false

    properties:
      "#address-cells":
        const: 1

      "#size-cells":
        const: 0

    patternProperties:
      "^digit@[1-3]?[0-9a-f]$":
        type: object
        additionalProperties: false

        properties:
          reg:
            description: Position from the left, from 0 and without gaps.
            items:
              - maximum: 63

          segments:
            description:
              Segments a to g of a 7-segment character, or a to f, g1, g2 and
              h to m of a 14-segment one.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            oneOf:
              - minItems: 7
                maxItems: 7
              - minItems: 14
                maxItems: 14
            items:
              items:
                - description: pin
                - description: common

          rohm,dot:
            description: The decimal point after this character.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            maxItems: 1
            items:
              items:
                - description: pin
                - description: common

          rohm,colon:
            description: The one or two segments of the colon after this character.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 1
            maxItems: 2
            items:
              items:
                - description: pin
                - description: common

        required:
          - reg
          - segments

    required:
      - "#address-cells"
      - "#size-cells"
      - digit@0

  "-hog(-[0-9]+)?$":
    type: object
    required:
      - gpio-hog

required:
  - compatible
  - reg

anyOf:
  - required:
      - spi-cs-high
  - required:
      - rohm,sce-gpios

dependencies:
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]
  gpio-controller: ["#gpio-cells", "rohm,output-pins"]
  "#gpio-cells": [gpio-controller]
  gpio-line-names: [gpio-controller]
  "#pwm-cells": ["rohm,output-pins"]
  rohm,external-pwm-pins: ["rohm,output-pins"]
  autorepeat: ["linux,keymap"]
  interrupts: ["linux,keymap"]
  interrupts-extended: ["linux,keymap"]
  poll-interval: ["linux,keymap"]
  rohm,key-diodes: ["linux,keymap"]
  wakeup-source: ["linux,keymap"]

$defs:
  bu91530-segments:
    items:
      items:
        - minimum: 1
          maximum: 90
        - minimum: 1
          maximum: 5

  bu97510-segments:
    items:
      items:
        - minimum: 1
          maximum: 54
        - minimum: 1
          maximum: 4

  bu97520-segments:
    items:
      items:
        - minimum: 1
          maximum: 69
        - minimum: 1
          maximum: 4

  bu97600fuv-segments:
    items:
      items:
        - minimum: 1
          maximum: 37
        - minimum: 1
          maximum: 4

  bu97600fv-segments:
    items:
      items:
        - minimum: 5
          maximum: 37
          not:
            enum: [28, 29, 30, 31]
        - minimum: 1
          maximum: 4

allOf:
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

  - if:
      anyOf:
        - required: [interrupts]
        - required: [interrupts-extended]
    then:
      properties:
        poll-interval: false
    else:
      properties:
        wakeup-source: false

  - if:
      anyOf:
        - required: [gpio-controller]
        - required: ["#pwm-cells"]
        - required: ["rohm,external-pwm-pins"]
    then:
      properties:
        rohm,output-pins:
          minimum: 1

  - if:
      properties:
        compatible:
          contains:
            enum:
              - rohm,bu91510
              - rohm,bu97510
    then:
      properties:
        rohm,duty:
          enum: [3, 4]
        rohm,frame-inversion: false
        rohm,contrast: false
        rohm,output-pins:
          maximum: 6
        rohm,external-pwm-pins: false
        gpio-line-names:
          minItems: 1
          maxItems: 6
        linux,keymap: false
      patternProperties:
        "^(digits(-[a-z0-9-]+)?|leds)$":
          patternProperties:
            "^digit@":
              patternProperties:
                "^(segments|rohm,dot|rohm,colon)$":
                  $ref: "#/$defs/bu97510-segments"
            "^led@":
              properties:
                reg:
                  $ref: "#/$defs/bu97510-segments"

  - if:
      properties:
        compatible:
          contains:
            const: rohm,bu97520
    then:
      properties:
        rohm,duty:
          enum: [3, 4]
        rohm,contrast: false
        rohm,output-pins:
          maximum: 6
        rohm,external-pwm-pins: false
        gpio-line-names:
          minItems: 1
          maxItems: 6
      patternProperties:
        "^(digits(-[a-z0-9-]+)?|leds)$":
          patternProperties:
            "^digit@":
              patternProperties:
                "^(segments|rohm,dot|rohm,colon)$":
                  $ref: "#/$defs/bu97520-segments"
            "^led@":
              properties:
                reg:
                  $ref: "#/$defs/bu97520-segments"

  - if:
      properties:
        compatible:
          contains:
            enum:
              - rohm,bu97600fuv
              - rohm,bu97600fv
    then:
      properties:
        rohm,duty:
          maximum: 4
        linux,keymap:
          minItems: 1
          maxItems: 20
          items:
            maximum: 0x0403ffff # KS5, KI4

  - if:
      properties:
        compatible:
          contains:
            const: rohm,bu97600fuv
    then:
      patternProperties:
        "^(digits(-[a-z0-9-]+)?|leds)$":
          patternProperties:
            "^digit@":
              patternProperties:
                "^(segments|rohm,dot|rohm,colon)$":
                  $ref: "#/$defs/bu97600fuv-segments"
            "^led@":
              properties:
                reg:
                  $ref: "#/$defs/bu97600fuv-segments"

  - if:
      properties:
        compatible:
          contains:
            const: rohm,bu97600fv
    then:
      patternProperties:
        "^(digits(-[a-z0-9-]+)?|leds)$":
          patternProperties:
            "^digit@":
              patternProperties:
                "^(segments|rohm,dot|rohm,colon)$":
                  $ref: "#/$defs/bu97600fv-segments"
            "^led@":
              properties:
                reg:
                  $ref: "#/$defs/bu97600fv-segments"

  - if:
      properties:
        compatible:
          contains:
            const: rohm,bu91530
    then:
      properties:
        enable-gpios: false
        rohm,duty:
          enum: [1, 3, 4, 5]
        rohm,contrast:
          description: The datasheet forbids steps 12 to 14.
          enum: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 15]
        rohm,output-pins:
          maximum: 9
        rohm,external-pwm-pins: false
        gpio-line-names:
          minItems: 1
          maxItems: 9
      patternProperties:
        "^(digits(-[a-z0-9-]+)?|leds)$":
          patternProperties:
            "^digit@":
              patternProperties:
                "^(segments|rohm,dot|rohm,colon)$":
                  $ref: "#/$defs/bu91530-segments"
            "^led@":
              properties:
                reg:
                  $ref: "#/$defs/bu91530-segments"

  # Frame rates from the internal oscillator
  - if:
      properties:
        clocks: false
        compatible:
          contains:
            enum:
              - rohm,bu91510
              - rohm,bu97510
              - rohm,bu97520
    then:
      properties:
        rohm,frame-rate-hz:
          minimum: 44
          maximum: 214

  - if:
      properties:
        clocks: false
        compatible:
          contains:
            enum:
              - rohm,bu97600fuv
              - rohm,bu97600fv
    then:
      properties:
        rohm,frame-rate-hz:
          minimum: 45
          maximum: 753

  - if:
      properties:
        clocks: false
        compatible:
          contains:
            const: rohm,bu91530
    then:
      properties:
        rohm,frame-rate-hz:
          minimum: 44
          maximum: 429

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>
    #include <dt-bindings/input/input.h>
    #include <dt-bindings/interrupt-controller/irq.h>
    #include <dt-bindings/leds/common.h>

    spi {
        #address-cells = <1>;
        #size-cells = <0>;
        cs-gpios = <&gpio 8 GPIO_ACTIVE_HIGH>;

        display@0 {
            compatible = "rohm,bu97520";
            reg = <0>;
            spi-cs-high;
            spi-max-frequency = <2000000>;
            vdd-supply = <&reg_3v3>;
            enable-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;

            rohm,output-pins = <2>;
            gpio-controller;
            #gpio-cells = <2>;
            #pwm-cells = <3>;

            interrupts-extended = <&gpio 25 IRQ_TYPE_LEVEL_LOW>;
            linux,keymap = <MATRIX_KEY(4, 0, KEY_UP)>,
                           <MATRIX_KEY(5, 0, KEY_DOWN)>;

            digits {
                #address-cells = <1>;
                #size-cells = <0>;

                digit@0 {
                    reg = <0>;
                    segments = <8 1>, <8 2>, <8 3>, <7 4>, <7 3>, <7 1>, <7 2>;
                    rohm,dot = <8 4>;
                };

                digit@1 {
                    reg = <1>;
                    segments = <10 1>, <10 2>, <10 3>, <9 4>, <9 3>, <9 1>, <9 2>;
                };
            };

            leds {
                #address-cells = <2>;
                #size-cells = <0>;

                led@14,1 {
                    reg = <20 1>;
                    function = LED_FUNCTION_BLUETOOTH;
                };
            };
        };
    };
