// SPDX-License-Identifier: GPL-2.0-only
/*
 * spi-mtk-snfi and its ECC engine, as in the MT7622 and the MT7986. The clock is the
 * node's, whatever the chip asks for. A read from the cache or a load always moves as
 * many bytes as the page format has, however few were wanted.
 */
#include <linux/bch.h>
#include <linux/bitfield.h>
#include <linux/module.h>
#include <linux/mtd/nand.h>

#include "soc.h"
#include "soc-dma.h"
#include "spi-bus.h"

static void unregister_engine(void *engine)
{
	nand_ecc_unregister_on_host_hw_engine(engine);
}

/* In 6.18 the driver leaves its freed engine on the core's list. */
static int register_engine(struct nand_ecc_engine *engine)
{
	return nand_ecc_register_on_host_hw_engine(engine) ?:
	       devm_add_action_or_reset(engine->dev, unregister_engine, engine);
}

#define nand_ecc_register_on_host_hw_engine		register_engine
#define nand_ecc_unregister_on_host_hw_engine(engine)	((void)(engine))

/* A module has one entry point, so the drivers are registered together below. */
#undef module_platform_driver
#define module_platform_driver(driver)	static_assert(sizeof(driver))

#include "mtd/nand/ecc-mtk.c"
#include "spi/spi-mtk-snfi.c"

#define NFI_BASE	0x10000000
#define ECC_BASE	0x10001000
#define NFI(offset)	regs[(offset) / 4]
#define ECC(offset)	regs[(ECC_BASE - NFI_BASE + (offset)) / 4]

#define CHIP_PAGE	(SZ_4K + SZ_256)
#define FDM_BYTES	8
#define MAX_STRENGTH	24

static u32 regs[SZ_8K / 4];
static const struct mtk_ecc_caps *engine;
static struct bch_control *code;

/* The page as it is on the bus. Each sector is followed by its FDM bytes and its parity. */
static u8 bus_page[SZ_8K];

static void soc_attach(struct device *dev)
{
	if (dev->driver == &mtk_ecc_driver.driver)
		engine = of_device_get_match_data(dev);
	else
		wires_attach(dev);
}

static struct snand_frame new_frame(void)
{
	return (struct snand_frame){ .hz = soc_clock("pad_clk")->hz, .lanes = 1 };
}

/* Any other command goes through a small RAM, on one lane. */
static void run_mac(void)
{
	unsigned int sent = NFI(SNF_MAC_OUTL), head_len, i;
	struct snand_frame frame = new_frame();
	u8 *ram = (u8 *)&NFI(SNF_GPRAM);

	head_len = NFI(SNF_MAC_INL) ? sent : min(snand_head_len(ram[0]), sent);
	for (i = 0; i < head_len; i++)
		frame_add(&frame, ram[i], 1, 1);

	frame.len = NFI(SNF_MAC_INL) ?: sent - head_len;
	if (NFI(SNF_MAC_INL))
		frame.in = ram + sent;
	else
		frame.out = ram + head_len;
	frame_send(&frame);
}

static unsigned int sector_count(void)
{
	return NFI(NFI_CON) >> CON_SEC_NUM_S;
}

static unsigned int sector_bytes(void)
{
	return NFI(NFI_PAGEFMT) & NFI_SEC_SEL_512 ? SZ_512 : SZ_1K;
}

static unsigned int bus_bytes(void)
{
	return NFI(SNF_MISC_CTL2) & 0xffff;
}

static u8 *bus_sector(unsigned int n)
{
	return bus_page + n * bus_bytes() / sector_count();
}

static void choose_code(u32 config)
{
	unsigned int strength = engine->ecc_strength[config % BIT(engine->ecc_mode_shift)];

	if (code && code->t == strength)
		return;

	bch_free(code);
	code = bch_init(engine->parity_bits, strength, 0, false);
}

/* The code covers the sector and its first FDM byte. */
static void encode(u8 *sector)
{
	u8 *parity = sector + sector_bytes() + FDM_BYTES;

	memset(parity, 0, code->ecc_bytes);
	bch_encode(code, sector, sector_bytes() + 1, parity);
}

static u32 correct(u8 *sector)
{
	unsigned int flips[MAX_STRENGTH], len = sector_bytes() + 1;
	u8 *parity = sector + sector_bytes() + FDM_BYTES;
	int count, i;

	if (!memchr_inv(sector, 0xff, len) && !memchr_inv(parity, 0xff, code->ecc_bytes))
		return 0;

	count = bch_decode(code, sector, len, parity, NULL, NULL, flips);
	for (i = 0; i < count; i++)
		if (flips[i] / 8 < len)
			sector[flips[i] / 8] ^= BIT(flips[i] % 8);

	return count < 0 ? engine->err_mask : count;
}

static void format_page(const u8 *buf)
{
	unsigned int len = sector_bytes(), n;

	memset(bus_page, 0xff, bus_bytes());
	for (n = 0; n < sector_count(); n++) {
		memcpy(bus_sector(n), buf + n * len, len);
		memcpy(bus_sector(n) + len, &NFI(NFI_FDML(n)), FDM_BYTES);
		if (NFI(NFI_CNFG) & CNFG_HW_ECC_EN)
			encode(bus_sector(n));
	}
}

static void parse_page(u8 *buf)
{
	unsigned int len = sector_bytes(), n;

	memset(&ECC(ECC_DECENUM0), 0, 2 * sizeof(u32));
	for (n = 0; n < sector_count(); n++) {
		if (NFI(NFI_CNFG) & CNFG_HW_ECC_EN)
			ECC(ECC_DECENUM0 + n) |= correct(bus_sector(n))
						 << n % 4 * engine->err_shift;
		memcpy(buf + n * len, bus_sector(n), len);
		memcpy(&NFI(NFI_FDML(n)), bus_sector(n) + len, FDM_BYTES);
	}
}

/* The chip ignores what is loaded past the end of its page, and gives nothing of use there. */
static void clip(struct snand_frame *frame, unsigned int column)
{
	frame->len = min_t(unsigned int, bus_bytes(), CHIP_PAGE - column);
	frame->prefetch = bus_bytes() - frame->len;
}

static u64 read_page(void)
{
	unsigned int mode = FIELD_GET(DATA_READ_MODE, NFI(SNF_MISC_CTL));
	struct snand_frame frame = new_frame();
	u64 over;

	frame.in = bus_page;
	frame.lanes = 1 << mode % 4;
	frame_add(&frame, NFI(SNF_RD_CTL2), 1, 1);
	frame_add(&frame, NFI(SNF_RD_CTL3), 2, mode >= DATA_READ_MODE_DUAL ? frame.lanes : 1);
	frame_add_dummy(&frame, NFI(SNF_RD_CTL2) >> DATA_READ_DUMMY_S);
	clip(&frame, NFI(SNF_RD_CTL3));
	memset(bus_page + frame.len, 0, frame.prefetch);
	over = frame_start(&frame);
	NFI(NFI_STA) = memchr_inv(bus_page, 0xff, frame.len) ? 0 : READ_EMPTY;

	return over;
}

static u64 load_page(void)
{
	struct snand_frame frame = new_frame();

	frame.out = bus_page;
	frame.lanes = NFI(SNF_MISC_CTL) & PG_LOAD_X4_EN ? 4 : 1;
	frame_add(&frame, NFI(SNF_PG_CTL1) >> PG_LOAD_CMD_S, 1, 1);
	frame_add(&frame, NFI(SNF_PG_CTL2), 2, 1);
	clip(&frame, NFI(SNF_PG_CTL2));

	return frame_start(&frame);
}

static void end_page(void)
{
	NFI(NFI_INTR_STA) = NFI(NFI_CNFG) & CNFG_READ_MODE ? NFI_IRQ_CUS_READ : NFI_IRQ_CUS_PG;
	ECC(engine->ecc_regs[ECC_DECIRQ_STA]) = ECC(ECC_DECCON);
	ECC(engine->ecc_regs[ECC_DECDONE]) = BIT(sector_count()) - 1;
	NFI(NFI_BYTELEN) = sector_count() << SEC_CNTR_S;
	NFI(NFI_ADDRCNTR) = NFI(NFI_BYTELEN);
	soc_run_handlers();
}

static void run_page(void)
{
	bool formatted = NFI(NFI_CNFG) & CNFG_AUTO_FMT_EN;
	unsigned int len = formatted ? sector_count() * sector_bytes() : bus_bytes();
	u8 *buf = soc_dma_buffer(NFI(NFI_STRADDR), len);
	u64 over;

	if (NFI(NFI_CNFG) & CNFG_READ_MODE) {
		over = read_page();
		if (formatted)
			parse_page(buf);
		else
			memcpy(buf, bus_page, len);
	} else {
		if (formatted)
			format_page(buf);
		else
			memcpy(bus_page, buf, len);
		over = load_page();
	}
	soc_interrupt_at(over, end_page);
}

static void soc_read(unsigned long address, void *buf, unsigned int size, unsigned int count)
{
	u32 *reg = &NFI(address - NFI_BASE);

	if (reg == &ECC(ECC_ENCIDLE) || reg == &ECC(ECC_DECIDLE))
		*reg = ECC_IDLE_MASK;
	soc_result(buf, size, *reg);
	if (reg == &NFI(NFI_INTR_STA) || reg == &ECC(engine->ecc_regs[ECC_DECIRQ_STA]))
		*reg = 0;
}

static void soc_write(unsigned long address, const void *buf, unsigned int size,
		      unsigned int count)
{
	u32 value = soc_value(buf, size), *reg = &NFI(address - NFI_BASE);

	*reg = value;
	if (reg == &NFI(SNF_MAC_CTL) && value & SF_TRIG) {
		run_mac();
		*reg |= WIP_READY;
	} else if (reg == &NFI(NFI_STRDATA)) {
		run_page();
	} else if (reg == &ECC(ECC_ENCCNFG) || reg == &ECC(ECC_DECCNFG)) {
		choose_code(value);
	}
}

static struct platform_driver * const drivers[] = { &mtk_ecc_driver, &mtk_snand_driver };

static int __init real_mtk_snfi_init(void)
{
	return platform_register_drivers(drivers, ARRAY_SIZE(drivers));
}
module_init(real_mtk_snfi_init);

static void __exit real_mtk_snfi_exit(void)
{
	platform_unregister_drivers(drivers, ARRAY_SIZE(drivers));
	bch_free(code);
}
module_exit(real_mtk_snfi_exit);
