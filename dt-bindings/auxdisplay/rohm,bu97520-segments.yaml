# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/auxdisplay/rohm,bu97520-segments.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Segments of the ROHM BU97520 and related LCD segment drivers

maintainers:
  - Bu9xlcd maintainers <maintainers@users.noreply.bu9xlcd.example>

description:
  The pins and commons that each part has, for every property of
  segment-glass.yaml that names a segment.

select: false

properties:
  compatible: true

# BEGIN binding-segments: "make generate" writes this from logic/parts.c
$defs:
  bu91510:
    items:
      items:
        - maximum: 54
        - maximum: 4

  bu91530:
    items:
      items:
        - maximum: 90
        - maximum: 5

  bu97520:
    items:
      items:
        - maximum: 69
        - maximum: 4

  bu97600fuv:
    items:
      items:
        - maximum: 37
        - maximum: 4

  bu97600fv:
    items:
      items:
        - maximum: 37
          not:
            enum: [1, 2, 3, 4, 28, 29, 30, 31]
        - maximum: 4

  lc75823:
    items:
      items:
        - maximum: 52
        - maximum: 3

  lc75824:
    items:
      items:
        - maximum: 51
        - maximum: 4

  lc75853:
    items:
      items:
        - maximum: 42
        - maximum: 3

  lc75854:
    items:
      items:
        - maximum: 41
        - maximum: 4

allOf:
  - if:
      properties:
        compatible:
          contains:
            enum:
              - rohm,bu91510
              - rohm,bu97510
    then:
      patternProperties:
        "^(digits(-[a-z0-9-]+)?|leds)$":
          properties:
            rohm,minus:
              $ref: "#/$defs/bu91510"
          patternProperties:
            "^digit@":
              patternProperties:
                "^(segments|rohm,dot|rohm,colon)$":
                  $ref: "#/$defs/bu91510"
            "^led@":
              properties:
                reg:
                  $ref: "#/$defs/bu91510"

  - if:
      properties:
        compatible:
          contains:
            enum:
              - rohm,bu91530
    then:
      patternProperties:
        "^(digits(-[a-z0-9-]+)?|leds)$":
          properties:
            rohm,minus:
              $ref: "#/$defs/bu91530"
          patternProperties:
            "^digit@":
              patternProperties:
                "^(segments|rohm,dot|rohm,colon)$":
                  $ref: "#/$defs/bu91530"
            "^led@":
              properties:
                reg:
                  $ref: "#/$defs/bu91530"

  - if:
      properties:
        compatible:
          contains:
            enum:
              - rohm,bu97520
    then:
      patternProperties:
        "^(digits(-[a-z0-9-]+)?|leds)$":
          properties:
            rohm,minus:
              $ref: "#/$defs/bu97520"
          patternProperties:
            "^digit@":
              patternProperties:
                "^(segments|rohm,dot|rohm,colon)$":
                  $ref: "#/$defs/bu97520"
            "^led@":
              properties:
                reg:
                  $ref: "#/$defs/bu97520"

  - if:
      properties:
        compatible:
          contains:
            enum:
              - rohm,bu97600fuv
    then:
      patternProperties:
        "^(digits(-[a-z0-9-]+)?|leds)$":
          properties:
            rohm,minus:
              $ref: "#/$defs/bu97600fuv"
          patternProperties:
            "^digit@":
              patternProperties:
                "^(segments|rohm,dot|rohm,colon)$":
                  $ref: "#/$defs/bu97600fuv"
            "^led@":
              properties:
                reg:
                  $ref: "#/$defs/bu97600fuv"

  - if:
      properties:
        compatible:
          contains:
            enum:
              - rohm,bu97600fv
    then:
      patternProperties:
        "^(digits(-[a-z0-9-]+)?|leds)$":
          properties:
            rohm,minus:
              $ref: "#/$defs/bu97600fv"
          patternProperties:
            "^digit@":
              patternProperties:
                "^(segments|rohm,dot|rohm,colon)$":
                  $ref: "#/$defs/bu97600fv"
            "^led@":
              properties:
                reg:
                  $ref: "#/$defs/bu97600fv"

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75823
    then:
      patternProperties:
        "^(digits(-[a-z0-9-]+)?|leds)$":
          properties:
            rohm,minus:
              $ref: "#/$defs/lc75823"
          patternProperties:
            "^digit@":
              patternProperties:
                "^(segments|rohm,dot|rohm,colon)$":
                  $ref: "#/$defs/lc75823"
            "^led@":
              properties:
                reg:
                  $ref: "#/$defs/lc75823"

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75824
    then:
      patternProperties:
        "^(digits(-[a-z0-9-]+)?|leds)$":
          properties:
            rohm,minus:
              $ref: "#/$defs/lc75824"
          patternProperties:
            "^digit@":
              patternProperties:
                "^(segments|rohm,dot|rohm,colon)$":
                  $ref: "#/$defs/lc75824"
            "^led@":
              properties:
                reg:
                  $ref: "#/$defs/lc75824"

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75853
    then:
      patternProperties:
        "^(digits(-[a-z0-9-]+)?|leds)$":
          properties:
            rohm,minus:
              $ref: "#/$defs/lc75853"
          patternProperties:
            "^digit@":
              patternProperties:
                "^(segments|rohm,dot|rohm,colon)$":
                  $ref: "#/$defs/lc75853"
            "^led@":
              properties:
                reg:
                  $ref: "#/$defs/lc75853"

  - if:
      properties:
        compatible:
          contains:
            enum:
              - onnn,lc75854
    then:
      patternProperties:
        "^(digits(-[a-z0-9-]+)?|leds)$":
          properties:
            rohm,minus:
              $ref: "#/$defs/lc75854"
          patternProperties:
            "^digit@":
              patternProperties:
                "^(segments|rohm,dot|rohm,colon)$":
                  $ref: "#/$defs/lc75854"
            "^led@":
              properties:
                reg:
                  $ref: "#/$defs/lc75854"

# END binding-segments

additionalProperties: true
