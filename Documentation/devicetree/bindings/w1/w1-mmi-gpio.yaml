# SPDX-License-Identifier: (GPL-2.0-only OR MIT)
%YAML 1.2
---
$id: http://devicetree.org/schemas/w1/w1-mmi-gpio.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: IEEE 1451.4 Mixed Mode Interface on GPIO pins

maintainers:
  - The libteds authors <libteds@libteds.example>

description:
  A bit-banged 1-Wire master. The node is either one port, or a data line that
  select-gpios connect to one of several channels. The data, drive and sense
  pins must be usable with interrupts off; the others may be on an expander.
  The master times itself by the line's rise, which may take up to 8.5 us.

properties:
  compatible:
    const: w1-mmi-gpio

  data-gpios:
    maxItems: 1
    description:
      The data line on one pin, active at logic 1 (idle). Use GPIO_OPEN_DRAIN,
      or (GPIO_ACTIVE_LOW | GPIO_OPEN_SOURCE) for inverted logic. Such a pin
      changes direction, which is not safe under PREEMPT_RT.

  drive-gpios:
    maxItems: 1
    description: Asserted, it pulls the data line to logic 0.

  sense-gpios:
    maxItems: 1
    description:
      Asserted while the data line is at logic 1 (idle). Its threshold should be
      no lower than that of the chips on the line.

  strong-pullup-gpios:
    maxItems: 1
    description:
      Asserted, it bypasses the current limit of the logic supply. On an I2C
      expander it comes too late for programming.

  overdrive:
    type: boolean
    description:
      The wiring of this port is fit for overdrive speed. It is used only if the
      line rises fast enough.

  select-gpios:
    minItems: 1
    maxItems: 6
    description: The address of a channel, least significant bit first.

  select-settle-us:
    description: Time from changing select-gpios to the first reset pulse.
    default: 1000
    maximum: 1000000

  '#address-cells':
    const: 1

  '#size-cells':
    const: 0

patternProperties:
  '^channel@[0-9a-f]+$':
    type: object
    $ref: w1-mmi-port.yaml#
    unevaluatedProperties: false

    properties:
      reg:
        description: The value of select-gpios that connects this port.
        items:
          - maximum: 63

      overdrive:
        type: boolean
        description: The wiring of this port is fit for overdrive speed.

    required:
      - reg
      - interface-class

required:
  - compatible

dependencies:
  drive-gpios: [sense-gpios]
  sense-gpios: [drive-gpios]
  select-gpios: ['#address-cells', '#size-cells']

allOf:
  - $ref: w1-mmi-port.yaml#
  - oneOf:
      - required: [data-gpios]
      - required: [drive-gpios]
  - oneOf:
      - required: [interface-class]
      - required: [select-gpios]

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    onewire {
        compatible = "w1-mmi-gpio";
        interface-class = <1>;
        label = "accel";
        drive-gpios = <&gpio 17 GPIO_ACTIVE_HIGH>;
        sense-gpios = <&gpio 27 GPIO_ACTIVE_LOW>;
        polarity-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>;
        detect-gpios = <&gpio 23 GPIO_ACTIVE_LOW>;
        analog-settle-us = <100000>;
        io-channels = <&adc 0>;
    };

  - |
    #include <dt-bindings/gpio/gpio.h>

    onewire {
        compatible = "w1-mmi-gpio";
        data-gpios = <&gpio 4 GPIO_OPEN_DRAIN>;
        select-gpios = <&gpio 5 GPIO_ACTIVE_HIGH>;
        #address-cells = <1>;
        #size-cells = <0>;

        channel@0 {
            reg = <0>;
            interface-class = <2>;
            overdrive;
        };

        channel@1 {
            reg = <1>;
            interface-class = <1>;
            polarity-gpios = <&gpio 6 GPIO_ACTIVE_HIGH>;
        };
    };
