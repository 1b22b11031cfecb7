# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/mtd/esmt,f49l800.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: ESMT F49L800UA and F49L800BA parallel NOR flash

maintainers:
  - esmt-hynix-mtd <maintainers@esmt-hynix-mtd.invalid>

description:
  1 MiB of memory-mapped NOR flash with an 8-bit or 16-bit bus and no CFI query.
  The UA has its boot sectors at the top, the BA at the bottom.

allOf:
  - $ref: mtd.yaml#
  - $ref: /schemas/memory-controllers/mc-peripheral-props.yaml#

properties:
  compatible:
    description:
      A board that is built with either part lists both, in any order. The
      chip's device code decides.
    minItems: 1
    maxItems: 2
    items:
      enum:
        - esmt,f49l800ba
        - esmt,f49l800ua

  reg:
    description: The window of the chip select, at least 1 MiB.
    maxItems: 1

  bank-width:
    description: 1 if the BYTE pin is low, 2 if it is high.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2]

  device-width:
    description: Ignored, as by physmap. A node describes a single chip.
    $ref: /schemas/types.yaml#/definitions/uint32
    enum: [1, 2]

  big-endian:
    description: In word mode, DQ7-DQ0 carry the byte at the odd address.
    type: boolean

  little-endian:
    description:
      In word mode, DQ7-DQ0 carry the byte at the even address. With neither
      property, they carry the less significant byte of the CPU's 16-bit word.
    type: boolean

  linux,mtd-name:
    description:
      The name by which a boot loader passes partitions, as for physmap. A label
      takes precedence.
    $ref: /schemas/types.yaml#/definitions/string

required:
  - compatible
  - reg
  - bank-width

if:
  required:
    - big-endian
then:
  properties:
    little-endian: false

unevaluatedProperties: false

examples:
  - |
    flash@4000000 {
        compatible = "esmt,f49l800ba";
        reg = <0x4000000 0x100000>;
        bank-width = <2>;

        partitions {
            compatible = "fixed-partitions";
            #address-cells = <1>;
            #size-cells = <1>;

            partition@4000 {
                label = "settings";
                reg = <0x4000 0x4000>;
            };
        };
    };
