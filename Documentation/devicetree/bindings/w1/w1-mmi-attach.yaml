# SPDX-License-Identifier: (GPL-2.0-only OR MIT)
%YAML 1.2
---
$id: http://devicetree.org/schemas/w1/w1-mmi-attach.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: IEEE 1451.4 Mixed Mode Interface on another 1-Wire master

maintainers:
  - The libteds authors <libteds@libteds.example>

description:
  A port whose data line belongs to a 1-Wire master such as a DS2482, a DS2490
  or w1-gpio. It exists while that master does. On Class 1 the polarity switch
  must isolate the master in analog mode.

properties:
  compatible:
    const: w1-mmi-attach

  w1-master-name:
    $ref: /schemas/types.yaml#/definitions/string
    pattern: '^w1_bus_master[0-9]+$'
    description:
      The master's name in /sys/bus/w1/devices. The w1 core does not link a
      master to its device-tree node, so a phandle cannot be used.

required:
  - compatible
  - w1-master-name
  - interface-class

allOf:
  - $ref: w1-mmi-port.yaml#

unevaluatedProperties: false

examples:
  - |
    #include <dt-bindings/gpio/gpio.h>

    teds {
        compatible = "w1-mmi-attach";
        w1-master-name = "w1_bus_master1";
        interface-class = <1>;
        polarity-gpios = <&gpio 22 GPIO_ACTIVE_HIGH>;
    };
