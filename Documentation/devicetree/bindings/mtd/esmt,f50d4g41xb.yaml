# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/mtd/esmt,f50d4g41xb.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: ESMT F50D4G41XB SPI-NAND flash

maintainers:
  - esmt-hynix-mtd <maintainers@esmt-hynix-mtd.invalid>

description:
  A 4 Gbit, 1.8 V SPI-NAND with on-die ECC. It has the ID of Micron's
  MT29F4G01ABBFD. Naming it selects the datasheet's spare area layout.

select:
  properties:
    compatible:
      contains:
        const: esmt,f50d4g41xb
  required:
    - compatible

allOf:
  - $ref: nand-chip.yaml#
  - $ref: /schemas/spi/spi-peripheral-props.yaml#

properties:
  compatible:
    description:
      The name alone works on any kernel. With spi-nand as well, the generic
      driver may take the chip unless the SPI-NAND core is patched.
    minItems: 1
    items:
      - const: esmt,f50d4g41xb
      - const: spi-nand

  reg:
    maxItems: 1

  spi-max-frequency:
    maximum: 83000000

  spi-cpha: true
  spi-cpol: true

  esmt,locked-range:
    description:
      Offset and size in bytes of a range that is locked from the probe on. It
      is the whole chip, or 2, 4, ... 1024 blocks of 256 KiB at either end.
      Without this property the chip is unlocked.
    $ref: /schemas/types.yaml#/definitions/uint32-array
    items:
      - description: offset
      - description: size

  esmt,lock-wp:
    description:
      Set BRWD, so that the lock cannot change while WP# is low. That pin must
      not serve as a data lane.
    type: boolean

  esmt,lock-tight:
    description:
      Set LOT_EN, so that the lock cannot change until the next power cycle.
    type: boolean

  esmt,drive-strength-percent:
    description:
      Strength of the output drivers. The rated clocks hold at 100 only.
    enum: [25, 50, 75, 100]
    default: 100

  esmt,continuous-read:
    description:
      The controller never raises the chip select within an operation, and may
      hold the bus for a whole block, so several pages can be read with one
      command. On any other controller such a read gives wrong data. Without
      this property the chip is read page by page.
    type: boolean

  esmt,no-continuous-read:
    description:
      Read page by page, even if esmt,continuous-read is present.
    type: boolean

dependencies:
  spi-cpha: [spi-cpol]
  spi-cpol: [spi-cpha]

if:
  required:
    - esmt,lock-wp
then:
  properties:
    spi-rx-bus-width:
      enum: [1, 2]
    spi-tx-bus-width:
      enum: [1, 2]

required:
  - compatible
  - reg

unevaluatedProperties: false

examples:
  - |
    spi {
        #address-cells = <1>;
        #size-cells = <0>;

        flash@0 {
            compatible = "esmt,f50d4g41xb";
            reg = <0>;
            spi-max-frequency = <60000000>;
            spi-rx-bus-width = <2>;
            spi-tx-bus-width = <2>;
            esmt,continuous-read;
            esmt,locked-range = <0x0 0x200000>;
            esmt,lock-wp;
        };
    };
