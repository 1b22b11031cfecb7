# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/mtd/esmt,f59l.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: ESMT F59L2G81LA and F59L4G81CA parallel NAND flash

maintainers:
  - esmt-hynix-mtd <maintainers@esmt-hynix-mtd.invalid>

description:
  SLC NAND with an 8-bit bus and two planes, as a child of a NAND controller.
  Neither part has a parameter page, and each shares its ID with another
  maker's chip. Naming the part gives it its whole spare area and at least the
  ECC that it needs, which is 1 bit in 528 bytes for the F59L2G81LA and 8 bits
  in 512 bytes for the F59L4G81CA. The nand-ecc-* properties overrule that.

allOf:
  - $ref: nand-chip.yaml#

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
        - esmt,f59l2g81la
        - esmt,f59l4g81ca

  reg:
    minItems: 1
    maxItems: 8

  nand-bus-width:
    const: 8

  esmt,four-byte-id:
    type: boolean
    description:
      The controller delivers only four bytes of the ID, which other parts
      share. The board vouches that the chip is the part that it names. Without
      this property such a chip gets the generic format.

  esmt,plane-pairs:
    type: boolean
    description:
      The same page of blocks 2n and 2n+1 is stored as one page, so that pages,
      spare areas and blocks are twice their size. A pair is bad if either block
      is. Data written with this property cannot be read without it, nor the
      other way round. It needs software ECC, and a controller that can issue
      two-plane commands.

required:
  - compatible
  - reg

# The controller's binding has the last word on its children.
additionalProperties: true

examples:
  - |
    nand-controller {
        #address-cells = <1>;
        #size-cells = <0>;

        nand@0 {
            compatible = "esmt,f59l4g81ca";
            reg = <0>;
            esmt,plane-pairs;
        };
    };
