# SPDX-License-Identifier: (GPL-2.0-only OR MIT)
%YAML 1.2
---
$id: http://devicetree.org/schemas/w1/w1-mmi-port.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Common properties of an IEEE 1451.4 Mixed Mode Interface port

maintainers:
  - The libteds authors <libteds@libteds.example>

description:
  A port is the connector of one transducer, whose data sheet (TEDS) is in
  1-Wire memory. On Class 1, data and the analog signal take turns on one wire,
  chosen by the polarity of the supply. On Class 2, data has its own wire.

select: false

properties:
  interface-class:
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2]
    description: The class of the interface.

  label:
    description: The name of the connector, at most 63 characters.

  polarity-gpios:
    maxItems: 1
    description:
      Asserted, it connects the logic supply and the data line (digital mode).
      The board should keep it deasserted while the pin is not driven.

  analog-enable-gpios:
    maxItems: 1
    description:
      Asserted, it connects the analog supply. For boards with two switches
      instead of one changeover switch. Never asserted with polarity-gpios.

  break-time-us:
    description: Time from opening one switch to closing the other.
    default: 100
    maximum: 1000000

  digital-settle-us:
    description: Time from connecting the logic supply to the first reset pulse.
    default: 5000
    maximum: 10000000

  analog-settle-us:
    description:
      Time from connecting the analog supply until the signal is usable.
    default: 0
    maximum: 10000000

  detect-gpios:
    maxItems: 1
    description:
      Asserted while a transducer is plugged in. Polled if it has no interrupt.

  debounce-delay-ms:
    description: Time for which detect-gpios must be steady before a scan.
    default: 50
    maximum: 10000

  poll-interval-ms:
    description:
      How often to look for a plug, on a Class 2 line or at a detect input
      without an interrupt. 0 means never. It can be changed at run time.
    default: 250
    maximum: 3600000

  io-channels:
    maxItems: 1
    description: The input of a converter that carries the analog signal.

  post-init-providers:
    $ref: /schemas/types.yaml#/definitions/phandle-array
    maxItems: 1
    description:
      The converter of io-channels. The port works without it, so the probe of
      its device need not wait.

dependencies:
  analog-enable-gpios: [polarity-gpios]

if:
  required:
    - interface-class
then:
  if:
    properties:
      interface-class:
        const: 1
  then:
    required:
      - polarity-gpios
  else:
    properties:
      polarity-gpios: false

additionalProperties: true
