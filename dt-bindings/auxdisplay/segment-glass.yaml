# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/segment-glass.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: The glass of a segment LCD

maintainers:
  - Bu9xlcd maintainers <maintainers@users.noreply.bu9xlcd.example>

description: |
  The text fields and icons of a multiplexed glass, as children of the node of
  the chip that drives it.

  A segment is a pair <pin com>, both counted from 1 as in the datasheets:
  <8 3> lies between S8 and COM3. It belongs to one digit, sign or icon.

properties:
  label:
    description: Tells this display from the others of the system.

  leds:
    description: Icons and bars.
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
            description:
              The segment of an icon, or those of a bar. Brightness n lights
              the first n.
            minItems: 1
            maxItems: 255
            items:
              items:
                - description: pin
                  minimum: 1
                - description: common
                  minimum: 1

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

      rohm,minus:
        description: A sign that a leading "-" lights without taking a digit.
        $ref: /schemas/types.yaml#/definitions/uint32-matrix
        maxItems: 1
        items:
          items:
            - description: pin
              minimum: 1
            - description: common
              minimum: 1

      rohm,message:
        description: The text to show from the start, up to 1024 bytes of UTF-8.
        $ref: /schemas/types.yaml#/definitions/string

      rohm,align:
        description: The side of the field on which a short text is shown.
        $ref: /schemas/types.yaml#/definitions/string
        enum: [left, right]
        default: left

      rohm,overflow:
        description: |
          What happens to a text that does not fit.
            wrap: scrolls round and round, with its start after its end
            pause: scrolls to its end, with a rest at each end, over and over
            once: does so once, and then stays at its start
            dashes: shows as "-" on every digit
        $ref: /schemas/types.yaml#/definitions/string
        enum: [wrap, pause, once, dashes]
        default: wrap

      rohm,distinct-font:
        description:
          Letters differ from figures where 7 segments allow, as b does from 8.
        type: boolean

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
            description: |
              The strokes of the character, in one of these orders:
                a b c d e f g
                a b c d e f g1 g2 h i j k l m
                a1 a2 b c d1 d2 e f g1 g2 h i j k l m
              where 1 is the left half and 2 the right. <0 0> is a stroke that
              the character lacks. Strokes with the same pair are tied.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            oneOf:
              - minItems: 7
                maxItems: 7
              - minItems: 14
                maxItems: 14
              - minItems: 16
                maxItems: 16
            items:
              minItems: 2
              maxItems: 2
              oneOf:
                - items:
                    minimum: 1
                - items:
                    const: 0

          rohm,dot:
            description:
              The decimal point after this character. It may be one of the
              colon's segments too.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            maxItems: 1
            items:
              items:
                - description: pin
                  minimum: 1
                - description: common
                  minimum: 1

          rohm,colon:
            description: The one or two segments of the colon after this character.
            $ref: /schemas/types.yaml#/definitions/uint32-matrix
            minItems: 1
            maxItems: 2
            items:
              items:
                - description: pin
                  minimum: 1
                - description: common
                  minimum: 1

        required:
          - reg
          - segments

    required:
      - "#address-cells"
      - "#size-cells"
      - digit@0

additionalProperties: true
