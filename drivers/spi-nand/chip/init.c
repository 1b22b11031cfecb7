// SPDX-License-Identifier: GPL-2.0-only
/* Sets up a chip whose ID is known, whichever way it came in. */
#include <linux/slab.h>

#include "f50d4g41xb.h"

static void f50d_report(struct f50d *chip)
{
	struct nand_device *nand = spinand_to_nand(chip->spinand);
	const struct nand_ecc_props *ecc = nanddev_get_ecc_conf(nand);
	const struct nand_ecc_props *asked = &nand->ecc.user_conf;
	u32 hz = f50d_op_freq(chip, &chip->xfer.read);
	char clock[24] = "an unknown clock";
	char cont[40] = "";

	if (hz)
		snprintf(clock, sizeof(clock), "%u kHz", hz / 1000);
	if (chip->cont.min)
		snprintf(cont, sizeof(cont), ", continuous x%u at %u kHz",
			 chip->cont.op.data.buswidth, f50d_op_freq(chip, &chip->cont.op) / 1000);

	dev_info(chip->dev,
		 "ESMT F50D4G41XB, bound by %s, %s ECC %u/%u, loads x%u, reads x%u at %s%s\n",
		 chip->named ? "name" : "ID",
		 f50d_has_on_die_ecc(chip) ? "on-die" : nand->ecc.engine ? "host" : "no",
		 ecc->strength, ecc->step_size, chip->xfer.load.data.buswidth,
		 chip->xfer.read.data.buswidth, clock, cont);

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

	if (chip->late_writes || chip->quirks & F50D_QUIRK_ENGINE_ONLY ||
	    (chip->quirks & F50D_QUIRK_STICKY_ENGINE && f50d_has_pipelined_ecc(chip)))
		return -EOPNOTSUPP;

	ret = f50d_get(chip);
	if (ret)
		return ret;

	/* An engine in the data's path may rearrange a page. A valid ID shows that it does not. */
	ret = f50d_read_identity(chip);
	if (ret)
		return f50d_put(chip, ret);
	if (!chip->identity.size && f50d_has_pipelined_ecc(chip))
		return f50d_put(chip, -EOPNOTSUPP);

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

	if (!bitmap_empty(chip->locks.permanent, F50D_BLOCKS))
		dev_info(chip->dev, "blocks %*pbl are permanently locked\n", F50D_BLOCKS,
			 chip->locks.permanent);

	chip->has_modes = true;
	f50d_identity_attach(chip);
	f50d_otp_attach(chip);
}

static int f50d_attach(struct f50d *chip)
{
	int ret;

	f50d_modes_attach(chip);
	f50d_report(chip);
	f50d_lock_attach(chip);

	/* Not managed: the attributes must go before the buffers do. */
	ret = device_add_group(chip->dev, &f50d_attr_group);
	if (ret)
		return ret;

	f50d_debugfs_add(chip);
	return 0;
}

/**
 * f50d_init() - set up a chip that has been reset and has given the right ID
 * @chip: zeroed memory but for its users, which lasts as long as @spinand
 * @spinand: with its SPI device, lock, scratch buffer, node and parent, and as drvdata
 * @named: the board names the part, which then gets the datasheet's format
 *
 * The caller then registers the MTD device.
 *
 * Return: 0 or an error.
 */
int f50d_init(struct f50d *chip, struct spinand_device *spinand, bool named)
{
	struct device *dev = &spinand->spimem->spi->dev;
	int ret;

	spinand->priv = chip;
	chip->spinand = spinand;
	chip->dev = dev;
	chip->named = named;
	chip->quirks = f50d_find_quirks(spinand->spimem);
	chip->otp.sized = !COMPAT_MTD_SIZES_OTP;
	chip->identity.sized = !COMPAT_MTD_SIZES_OTP;
	init_completion(&chip->awake);

	ret = f50d_check_properties(chip);
	if (ret)
		return ret;

	f50d_warn_of_flash_bbt(dev);
	ret = f50d_clock_init(chip);
	if (ret)
		return ret;

	chip->idle_mode = chip->quirks & F50D_QUIRK_ENGINE_ONLY ? 0 : F50D_ECC_EN;
	ret = f50d_test_writes(chip);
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

	/* As under the unmodified kernel. Switching it for each page would cost 3% of a read. */
	if (f50d_has_pipelined_ecc(chip))
		chip->idle_mode = 0;

	ret = f50d_lock_init(chip);
	if (ret)
		goto err_ecc;

	f50d_prove_read_clock(chip);
	ret = f50d_choose_transfers(chip);
	if (ret) {
		dev_err_probe(dev, ret, "the controller cannot move a page\n");
		goto err_ecc;
	}

	spinand->databuf = kzalloc(chip->cont.min ? F50D_BLOCK_SIZE : F50D_RAW_PAGE_SIZE,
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

/* Undoes f50d_init(). From here on, a named chip's requests fail without touching any of it. */
void f50d_cleanup(struct spinand_device *spinand)
{
	struct f50d *chip = spinand->priv;

	f50d_debugfs_remove(chip);
	device_remove_group(chip->dev, &f50d_attr_group);
	f50d_shutdown(spinand);
	f50d_otp_drop_buffer(chip);
	kfree(spinand->databuf);
	nanddev_ecc_engine_cleanup(spinand_to_nand(spinand));
	nanddev_cleanup(spinand_to_nand(spinand));
}
