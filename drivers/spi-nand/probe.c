// SPDX-License-Identifier: GPL-2.0-only
/* Sets up a chip whose ID is known, whichever way it came in. */
#include <linux/bitfield.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "compat.h"
#include "f50d4g41xb.h"

static int f50d_parse_drive_strength(struct f50d *chip)
{
	u32 percent = 100;
	int ret;

	ret = of_property_read_u32(chip->dev->of_node, "esmt,drive-strength-percent", &percent);
	if ((ret && of_find_property(chip->dev->of_node, "esmt,drive-strength-percent", NULL)) ||
	    !percent || percent > 100 || percent % 25) {
		dev_err(chip->dev, "esmt,drive-strength-percent must be 25, 50, 75 or 100\n");
		return -EINVAL;
	}

	if (percent < 100)
		dev_notice(chip->dev, "drive strength %u%%: the rated clocks hold at 100%% only\n",
			   percent);
	chip->config |= FIELD_PREP(F50D_DS, (100 - percent) / 25);
	return 0;
}

/* RESET keeps these bits. Mend them first, in case the probe gets no further. */
static int f50d_leave_modes(struct f50d *chip)
{
	int ret;

	ret = f50d_get_feature(chip->spinand, REG_CFG, &chip->cfg);
	if (ret)
		return ret;

	return f50d_write_cfg(chip, (chip->cfg & (F50D_LOT_EN | F50D_DS)) | chip->idle_mode);
}

int f50d_choose_load(struct spinand_device *spinand, bool named, struct spi_mem_op *op)
{
	static const struct spi_mem_op loads[] = { F50D_LOAD_X4, F50D_LOAD_X2, F50D_LOAD_X1 };
	const struct nand_ecc_props *ecc = &spinand->base.ecc.user_conf;
	unsigned int i;

	/*
	 * The unmodified kernel never loads on two lanes, so a board that works has not
	 * shown that it can, and the on-die ECC would vouch for whatever arrived.
	 * Controllers with an ECC engine agree to that opcode without knowing it.
	 */
	bool two_lanes = named && ecc->engine_type != NAND_ECC_ENGINE_TYPE_ON_HOST;

	for (i = 0; i < ARRAY_SIZE(loads); i++) {
		*op = loads[i];
		if ((two_lanes || loads[i].data.buswidth != 2) &&
		    f50d_can_transfer(spinand->spimem, loads[i]))
			return 0;
	}

	return -EOPNOTSUPP;
}

static int f50d_create_map(struct f50d *chip, struct spi_mem_dirmap_desc **map,
			   struct spi_mem_op op, bool ecc)
{
	struct spi_mem_dirmap_info info = { .length = F50D_RAW_PAGE_SIZE };

	op.data.ecc = ecc;
	compat_dirmap_set_op(&info, &op);
	*map = devm_spi_mem_dirmap_create(chip->dev, chip->spinand->spimem, &info);
	return PTR_ERR_OR_ZERO(*map);
}

static int f50d_create_maps(struct f50d *chip, struct f50d_maps *maps, bool ecc)
{
	int ret;

	ret = f50d_create_map(chip, &maps->load, chip->load_op, ecc);
	if (ret)
		return ret;

	return f50d_create_map(chip, &maps->read, chip->page_op, ecc);
}

static int f50d_choose_transfers(struct f50d *chip)
{
	int ret;

	ret = f50d_choose_load(chip->spinand, chip->named, &chip->load_op);
	if (ret)
		return ret;

	ret = f50d_choose_reads(chip);
	if (ret)
		return ret;

	ret = f50d_create_maps(chip, &chip->raw_maps, false);
	if (ret)
		return ret;

	chip->ecc_maps = chip->raw_maps;
	return f50d_has_pipelined_ecc(chip) ? f50d_create_maps(chip, &chip->ecc_maps, true) : 0;
}

static void f50d_report(struct f50d *chip)
{
	struct nand_device *nand = spinand_to_nand(chip->spinand);
	const struct nand_ecc_props *ecc = nanddev_get_ecc_conf(nand);
	const struct nand_ecc_props *asked = &nand->ecc.user_conf;
	char run[40] = "";

	if (chip->min_run)
		snprintf(run, sizeof(run), ", continuous x%u at %u kHz", chip->run_op.data.buswidth,
			 f50d_op_freq(chip, &chip->run_op) / 1000);

	dev_info(chip->dev,
		 "ESMT F50D4G41XB, bound by %s, %s ECC %u/%u, loads x%u, reads x%u at %u kHz%s\n",
		 chip->named ? "name" : "ID",
		 f50d_has_on_die_ecc(chip) ? "on-die" : nand->ecc.engine ? "host" : "no",
		 ecc->strength, ecc->step_size, chip->load_op.data.buswidth,
		 chip->page_op.data.buswidth, f50d_op_freq(chip, &chip->page_op) / 1000, run);

	if (!nand->ecc.engine)
		dev_warn(chip->dev,
			 "the chip needs 8-bit ECC and has none: remove nand-no-ecc-engine\n");
	if (!f50d_has_on_die_ecc(chip))
		return;

	if ((asked->strength && asked->strength != ecc->strength) ||
	    (asked->step_size && asked->step_size != ecc->step_size))
		dev_warn(chip->dev,
			 "on-die ECC is fixed: remove nand-ecc-strength and nand-ecc-step-size\n");
	if (!chip->named)
		dev_warn(chip->dev,
			 "the generic layout frees spare bytes 2 and 3, which are reserved; compatible \"%s\" spares them\n",
			 F50D_COMPATIBLE);
}

static int f50d_read_modes(struct f50d *chip)
{
	int ret;

	if (chip->quirks & F50D_QUIRK_ENGINE_ONLY ||
	    (chip->quirks & F50D_QUIRK_STICKY_ENGINE && f50d_has_pipelined_ecc(chip)))
		return -EOPNOTSUPP;

	ret = f50d_get(chip);
	if (ret)
		return ret;

	/* An engine in the data's path may rearrange a page. A sound ID shows that it does not. */
	ret = f50d_read_identity(chip);
	if (!ret && !chip->identity_size && f50d_has_pipelined_ecc(chip))
		ret = -EOPNOTSUPP;
	if (!ret)
		ret = f50d_read_permanent(chip);

	return f50d_put(chip, ret);
}

/* The unmodified kernel uses none of these modes, so the array must work without them. */
static void f50d_modes_attach(struct f50d *chip)
{
	int ret;

	ret = f50d_read_modes(chip);
	if (ret && ret != -EOPNOTSUPP)
		ret = f50d_read_modes(chip);
	if (ret) {
		dev_warn(chip->dev,
			 "no OTP, unique ID or permanent lock: the controller does not read them (%d)\n",
			 ret);
		return;
	}

	chip->has_modes = true;
	f50d_identity_attach(chip);
	f50d_otp_attach(chip);
}

static int f50d_attach(struct f50d *chip)
{
	int ret;

	ret = f50d_lock_init(chip);
	if (ret)
		return ret;

	f50d_modes_attach(chip);
	f50d_report(chip);
	f50d_lock_attach(chip);

	/* Not managed: the attributes must go before the buffers do. */
	return device_add_group(chip->dev, &f50d_attr_group);
}

/**
 * f50d_init() - set up a chip that has been reset and has given the right ID
 * @spinand: with its SPI device, lock, scratch buffer, node and parent, and as drvdata
 * @named: the board names the part, which then gets the datasheet's format
 *
 * The caller then registers the MTD device.
 *
 * Return: 0 or an error.
 */
int f50d_init(struct spinand_device *spinand, bool named)
{
	struct device *dev = &spinand->spimem->spi->dev;
	struct f50d *chip;
	int ret;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	spinand->priv = chip;
	chip->spinand = spinand;
	chip->dev = dev;
	chip->named = named;
	init_completion(&chip->awake);
	complete_all(&chip->awake);

	f50d_check_properties(chip);
	ret = f50d_controller_init(chip);
	if (ret)
		return ret;

	chip->idle_mode = chip->quirks & F50D_QUIRK_ENGINE_ONLY ? 0 : F50D_ECC_EN;
	ret = f50d_leave_modes(chip);
	if (ret)
		return dev_err_probe(dev, ret, "cannot configure the chip\n");

	ret = f50d_parse_drive_strength(chip);
	if (ret)
		return ret;

	ret = f50d_mtd_init(chip);
	if (ret)
		return ret;

	ret = f50d_ecc_init(chip);
	if (ret)
		goto err_nand;

	ret = f50d_choose_transfers(chip);
	if (ret) {
		dev_err_probe(dev, ret, "the controller cannot move a page\n");
		goto err_ecc;
	}

	spinand->databuf = kzalloc(chip->min_run ? F50D_BLOCK_SIZE : F50D_RAW_PAGE_SIZE,
				   GFP_KERNEL);
	if (!spinand->databuf) {
		ret = -ENOMEM;
		goto err_ecc;
	}
	spinand->oobbuf = spinand->databuf + F50D_PAGE_SIZE;

	ret = f50d_attach(chip);
	if (ret)
		goto err_buffer;

	return 0;

err_buffer:
	kfree(spinand->databuf);
err_ecc:
	nanddev_ecc_engine_cleanup(spinand_to_nand(spinand));
err_nand:
	nanddev_cleanup(spinand_to_nand(spinand));
	return ret;
}

/* Undoes f50d_init(), once the MTD device has gone. */
void f50d_cleanup(struct spinand_device *spinand)
{
	struct f50d *chip = spinand->priv;

	device_remove_group(chip->dev, &f50d_attr_group);
	f50d_shutdown(spinand);
	f50d_otp_drop_buffer(chip);
	kfree(spinand->databuf);
	nanddev_ecc_engine_cleanup(spinand_to_nand(spinand));
	nanddev_cleanup(spinand_to_nand(spinand));
}
