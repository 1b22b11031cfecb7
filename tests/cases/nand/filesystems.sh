# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Files on a named chip survive a new probe.
# each: f59l4g81ca,ubifs hy27us08121m,ubifs hy27ss16121m,jffs2
# more: f59l2g81la,ubifs f59l4g81ca,ubifs,pairs
# more: hy27ss08121m,ubifs hy27us16121m,ubifs hy27ss16121m,ubifs hy27us08121m,jffs2
# more: hy27ss08121m,jffs2 hy27us16121m,jffs2
# debug: hy27us16121m,jffs2
# smoke: f59l2g81la,ubifs,pairs
# soak: @f59l,jffs2 f59l2g81la,ubifs,pairs

start_chip "$1" "${3:-}"
if [ "$2" = jffs2 ]; then
	nand_main_job jffs2 named '' '' 16
else
	nand_main_job ubifs named
fi
