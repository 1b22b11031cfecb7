// SPDX-License-Identifier: GPL-2.0-only
/*
 * A NAND controller with software ECC and timing registers. It takes "sim,no-ready-pin",
 * and with "sim,no-node" it keeps the chip's node from the core, as davinci_nand does.
 */
#include "board.h"

#include <nand.h>
#include <linux/mtd/rawnand.h>

#include "sdr-timings.h"

static void cmd_ctrl(struct mtd_info *mtd, int byte, unsigned int ctrl)
{
	if (byte != NAND_CMD_NONE)
		wires_drive(ctrl & NAND_CLE ? WIRES_NAND_COMMAND : WIRES_NAND_ADDRESS,
			    &(struct wires_cycle){ .value = byte });
}

static void select_chip(struct mtd_info *mtd, int chip)
{
	if (chip < 0)
		wires_drive(WIRES_NAND_DESELECT, &(struct wires_cycle){});
}

static int dev_ready(struct mtd_info *mtd)
{
	return wires_drive(WIRES_NAND_READY, &(struct wires_cycle){});
}

static void transfer(struct mtd_info *mtd, enum wires_request request, const void *buf, int len)
{
	bool wide = mtd_to_nand(mtd)->options & NAND_BUSWIDTH_16 && len > 1;

	wires_drive(request,
		    &(struct wires_cycle){ .buf = (void *)buf, .len = len, .width = 1 + wide });
}

static void read_buf(struct mtd_info *mtd, u8 *buf, int len)
{
	transfer(mtd, WIRES_NAND_READ, buf, len);
}

static void write_buf(struct mtd_info *mtd, const u8 *buf, int len)
{
	transfer(mtd, WIRES_NAND_WRITE, buf, len);
}

static u8 read_byte(struct mtd_info *mtd)
{
	u8 byte;

	read_buf(mtd, &byte, sizeof(byte));
	return byte;
}

static u16 read_word(struct mtd_info *mtd)
{
	u16 word;

	read_buf(mtd, (u8 *)&word, sizeof(word));
	return word;
}

static int setup_data_interface(struct mtd_info *mtd, int chip,
				const struct nand_data_interface *conf)
{
	struct sim_nand_timings timings = timings_from_sdr(&conf->timings.sdr);

	timings.mode_0 = conf == nand_get_default_data_interface();
	if (chip != NAND_DATA_IFACE_CHECK_ONLY)
		wires_drive(WIRES_NAND_TIMINGS,
			    &(struct wires_cycle){ .buf = &timings, .len = sizeof(timings) });
	return 0;
}

int board_nand_init(struct nand_chip *chip)
{
	ofnode host = find_node("sim,nand-controller");

	if (!ofnode_valid(host))
		return -ENODEV;

	if (!ofnode_read_bool(host, "sim,no-node"))
		chip->flash_node = ofnode_first_subnode(host);
	if (!ofnode_read_bool(host, "sim,no-ready-pin"))
		chip->dev_ready = dev_ready;
	chip->cmd_ctrl = cmd_ctrl;
	chip->select_chip = select_chip;
	chip->read_byte = read_byte;
	chip->read_word = read_word;
	chip->read_buf = read_buf;
	chip->write_buf = write_buf;
	chip->setup_data_interface = setup_data_interface;
	chip->ecc.mode = NAND_ECC_SOFT;

	return 0;
}
