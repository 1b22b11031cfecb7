# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/mtd/hynix,hy27.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: Hynix HY27US/SS(08/16)121M parallel NAND flash

maintainers:
  - esmt-hynix-mtd <maintainers@esmt-hynix-mtd.invalid>

description:
  64 MiB of small-page SLC NAND for 3.3 V (US) or 1.8 V (SS), with an 8-bit or
  a 16-bit bus, as a child of a NAND controller. Naming the part limits each
  page to one program, and keeps ECC off the bad block marker of the 16-bit
  parts.

properties:
  compatible:
    description:
      A board that is built with one of several parts lists them all, and the
      chip's ID decides. The controller's own string for its chips may stand
      beside them.
    minItems: 1
    maxItems: 7
    contains:
      enum:
        - hynix,hy27ss08121m
        - hynix,hy27ss16121m
        - hynix,hy27us08121m
        - hynix,hy27us16121m

  reg:
    minItems: 1
    maxItems: 8

  nand-bus-width:
    description:
      Must be the part's, and may be left out if it is 8 or if the controller
      has a way of its own to say it.
    enum: [8, 16]

required:
  - compatible
  - reg

allOf:
  - $ref: nand-chip.yaml#
  - if:
      properties:
        compatible:
          contains:
            enum:
              - hynix,hy27ss16121m
              - hynix,hy27us16121m
    then:
      properties:
        nand-bus-width:
          const: 16
    else:
      properties:
        nand-bus-width:
          const: 8

# The controller's binding has the last word on its children.
additionalProperties: true

examples:
  - |
    nand-controller {
        #address-cells = <1>;
        #size-cells = <0>;

        nand@0 {
            compatible = "hynix,hy27us16121m";
            reg = <0>;
            nand-bus-width = <16>;
        };
    };
