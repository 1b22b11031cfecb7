# SPDX-License-Identifier: GPL-2.0-only
# What is known of the parts, the controllers and the drivers.

MTD=/sys/class/mtd
TREE=/sys/firmware/devicetree/base
MTD_WRITEABLE=0x400

# From the datasheets. The ID is the two bytes that the kernel's generic code logs, and
# cycles of 0 are not stated. A part needs a row only to be recognised without our modules,
# and for its limits to be checked.
#	compatible		module		ID	page	OOB	block	ECC	blocks, most bad, cycles
PARTS='
	esmt,f59l2g81la		f59l		c8da	2048	64	131072	1 512	2048 40 100000
	esmt,f59l4g81ca		f59l		98dc	4096	256	262144	8 512	2048 40 0
	hynix,hy27us08121m	hy27		ad76	512	16	16384	1 512	4096 80 100000
	hynix,hy27ss08121m	hy27		ad36	512	16	16384	1 512	4096 80 100000
	hynix,hy27us16121m	hy27		ad56	512	16	16384	1 512	4096 80 100000
	hynix,hy27ss16121m	hy27		ad46	512	16	16384	1 512	4096 80 100000
	esmt,f50d4g41xb		f50d4g41xb	spi	4096	256	262144	8 512	2048 40 100000
	esmt,f49l800ua		f49l800		-	1	0	65536	0 0	16 0 100000
	esmt,f49l800ba		f49l800		-	1	0	65536	0 0	16 0 100000'

# Without the whole ID in its table, the kernel gives an F59L4G81CA this many OOB bytes.
GENERIC_OOB=128

# Controller drivers that take the chip's properties from their own node, even if it has children.
OWN_NODE_DRIVERS='ams-delta-nand davinci_nand fsl,elbc-fcm-nand fsmc-nand gen_nand gpio-nand
	hisi_nand lantiq,nand-xway lpc32xx-nand lpc32xx_mlc mpc5121_nfc omap2-nand orion_nand
	sh_flctl socrates_nand'
# In Linux 7.3 these prefer a child, if there is one.
case $(uname -r 2>/dev/null) in
[3-6].*) OWN_NODE_DRIVERS="$OWN_NODE_DRIVERS fsl,ifc-nand gpmi-nand mxc_nand" ;;
esac

# With these, OpenWrt's SPI-NAND core replaces bad blocks.
REMAP_PROPERTIES='econet,bmt mediatek,bbt mediatek,bmt-v2 mediatek,nmbm'

# Our log lines. The first counts only if there is no state file, as up to release 1.1.0.
LOG_BOUND='[0-9A-Z]+,? bound by (name|ID)|ESMT F49L[0-9A-Z]+'
LOG_OTHER_PART='another part|but the ID is|only four ID bytes'
LOG_CANNOT_WAIT='cannot wait'
LOG_WEAK_ECC='too weak'
