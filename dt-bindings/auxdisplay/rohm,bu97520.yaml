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
  to scan a key matrix. Sanyo's LC758xx have the same bus and fewer functions;
  a clone of one uses the original's compatible.

  The bus is SPI in mode 0 or 3, except that the select, SCE, is active high
  and stays low while the first byte of each message is clocked.

  The nodes of the glass are in segment-glass.yaml. A segment's common must be
  within rohm,duty, and its pin must not serve as an output, a key line or an
  input.

properties:
  compatible:
    enum:
      # BEGIN binding-compatibles: "make generate" writes this from logic/parts.c
      - onnn,lc75823
      - onnn,lc75824
      - onnn,lc75853
      - onnn,lc75854
      - rohm,bu91510
      - rohm,bu91530
      - rohm,bu97510
      - rohm,bu97520
      - rohm,bu97600fuv
      - rohm,bu97600fv
      # END binding-compatibles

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
    description:
      INHb, or INH on Sanyo's parts. The chip runs while the line is asserted
      (the pin is high).
    maxItems: 1

  retain-state-shutdown:
    description:
      The glass and the outputs stay as they are at power-off and reboot. Not
      with an external clock, which may stop and leave DC on the glass.
    type: boolean

  rohm,sce-gpios:
    description:
      SCE, where it is wired to a GPIO of its own because the SPI controller
      cannot clock a byte with its chip select inactive.
    maxItems: 1

  rohm,duty:
    description:
      Number of commons of the glass. 1 is static drive. The default is 4, or
      the part's only duty.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 5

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
      VDD. The BU91530's datasheet forbids steps 12 to 14. Step 11 breaks its
      limits at any VDD, so the nearest legal step applies instead.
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
      rohm,output-pins. The GPIO line of such an output gates it.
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
    description:
      Channel 0 is P1/G1. All channels share one period, so a consumer gets the
      ratio that it asks for at the period that the chip runs at. The third
      cell may be PWM_POLARITY_INVERTED.
    enum: [2, 3]

  linux,keymap:
    description:
      Row 0 is KS1 and column 0 is KI1. The KS lines below the lowest row in
      use remain segment pins. Without a keymap all KS and KI lines do. On
      Sanyo's parts only KS1 and KS2 can be segment pins.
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

  rohm,wakeup-rows:
    description:
      Number of key rows, from the part's highest down, that wake the system.
      By default all do.
    $ref: /schemas/types.yaml#/definitions/uint32
    minimum: 1
    maximum: 6

  rohm,key-diodes:
    description: Each key has a diode in series, so the matrix cannot ghost.
    type: boolean

patternProperties:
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
  rohm,wakeup-rows: [wakeup-source]

allOf:
  - $ref: /schemas/input/input.yaml#
  - $ref: /schemas/input/matrix-keymap.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#
  - $ref: segment-glass.yaml#
  - $ref: rohm,bu97520-segments.yaml#

  - if:
      required: [clocks]
    then:
      properties:
        retain-state-shutdown: false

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

  # BEGIN binding-limits: "make generate" writes this from logic/parts.c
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
          minimum: 3
          maximum: 4
        rohm,frame-inversion: false
        rohm,contrast: false
        rohm,output-pins:
          minimum: 0
          maximum: 6
        rohm,external-pwm-pins: false
        gpio-line-names:
          minItems: 1
          maxItems: 6
        linux,keymap: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - rohm,bu91530
    then:
      properties:
        enable-gpios: false
        rohm,duty:
          enum: [1, 3, 4, 5]
        rohm,contrast:
          enum: [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 15]
        rohm,output-pins:
          minimum: 0
          maximum: 9
        rohm,external-pwm-pins: false
        gpio-line-names:
          minItems: 1
          maxItems: 9
        linux,keymap:
          minItems: 1
          maxItems: 30
          items:
            maximum: 0x0504ffff
        rohm,wakeup-rows:
          minimum: 1
          maximum: 6

  - if:
      properties:
        compatible:
          contains:
            enum:
              - rohm,bu97520
    then:
      properties:
        rohm,duty:
          minimum: 3
          maximum: 4
        rohm,contrast: false
        rohm,output-pins:
          minimum: 0
          maximum: 6
        rohm,external-pwm-pins: false
        gpio-line-names:
          minItems: 1
          maxItems: 6
        linux,keymap:
          minItems: 1
          maxItems: 30
          items:
            maximum: 0x0504ffff
        rohm,wakeup-rows:
          minimum: 1
          maximum: 6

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
          minimum: 1
          maximum: 4
        rohm,contrast:
          minimum: 0
          maximum: 15
        rohm,output-pins:
          minimum: 0
          maximum: 16
        gpio-line-names:
          minItems: 1
          maxItems: 16
        linux,keymap:
          minItems: 1
          maxItems: 20
          items:
            maximum: 0x0403ffff
        rohm,wakeup-rows:
          minimum: 1
          maximum: 5

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75823
    then:
      properties:
        clocks: false
        rohm,duty:
          const: 3
        rohm,frame-inversion: false
        rohm,frame-rate-hz: false
        rohm,contrast: false
        rohm,output-pins:
          const: 0
        rohm,external-pwm-pins: false
        gpio-controller: false
        gpio-line-names: false
        "#pwm-cells": false
        linux,keymap: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75824
    then:
      properties:
        clocks: false
        rohm,duty:
          const: 4
        rohm,frame-inversion: false
        rohm,frame-rate-hz: false
        rohm,contrast: false
        rohm,output-pins:
          minimum: 0
          maximum: 12
        rohm,external-pwm-pins: false
        gpio-line-names:
          minItems: 1
          maxItems: 12
        "#pwm-cells": false
        linux,keymap: false

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75853
    then:
      properties:
        clocks: false
        enable-gpios: false
        rohm,duty:
          const: 3
        rohm,frame-inversion: false
        rohm,frame-rate-hz: false
        rohm,contrast: false
        rohm,output-pins:
          enum: [0, 2, 3, 4]
        rohm,external-pwm-pins: false
        gpio-line-names:
          minItems: 1
          maxItems: 4
        "#pwm-cells": false
        linux,keymap:
          minItems: 1
          maxItems: 30
          items:
            maximum: 0x0504ffff
        rohm,wakeup-rows:
          enum: [1, 2, 6]

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75854
    then:
      properties:
        clocks: false
        enable-gpios: false
        rohm,duty:
          const: 4
        rohm,frame-inversion: false
        rohm,frame-rate-hz: false
        rohm,contrast: false
        rohm,output-pins:
          enum: [0, 2, 3, 4]
        rohm,external-pwm-pins: false
        gpio-line-names:
          minItems: 1
          maxItems: 4
        "#pwm-cells": false
        linux,keymap:
          minItems: 1
          maxItems: 30
          items:
            maximum: 0x0504ffff
        rohm,wakeup-rows:
          enum: [1, 2, 6]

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
              - rohm,bu91530
    then:
      properties:
        rohm,frame-rate-hz:
          minimum: 44
          maximum: 429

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

  # END binding-limits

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
            label = "front";
            vdd-supply = <&reg_3v3>;
            enable-gpios = <&gpio 24 GPIO_ACTIVE_HIGH>;

            rohm,output-pins = <2>;
            gpio-controller;
            #gpio-cells = <2>;
            #pwm-cells = <3>;

            interrupts-extended = <&gpio 25 IRQ_TYPE_LEVEL_LOW>;
            linux,keymap = <MATRIX_KEY(4, 0, KEY_UP)>,
                           <MATRIX_KEY(5, 0, KEY_DOWN)>;
            wakeup-source;
            rohm,wakeup-rows = <1>;

            digits {
                #address-cells = <1>;
                #size-cells = <0>;
                rohm,minus = <8 2>;
                rohm,message = "--";
                rohm,align = "right";
                rohm,overflow = "dashes";

                digit@0 {
                    reg = <0>;
                    segments = <0 0>, <8 1>, <8 1>, <0 0>, <0 0>, <0 0>, <0 0>;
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

                led@15,1 {
                    reg = <21 1>, <21 2>, <21 3>;
                    function = LED_FUNCTION_WLAN;
                };
            };
        };
    };
