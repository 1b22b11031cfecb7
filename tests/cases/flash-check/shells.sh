# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# The other cases here, with other tools for the script. Arguments: $userland as in
# tests/guest/lib/flash-check.sh, the case, and its arguments.
# with: shells
# more: openwrt,identity,f59l2g81a openwrt,identity,tc58bvg2s0h openwrt,identity,ours openwrt,identity,spi_sibling
# more: openwrt,advice,software_ecc openwrt,advice,unknown_engine openwrt,advice,short_oob openwrt,advice,remapping
# more: openwrt,advice,device_name openwrt,advice,chip_select openwrt,advice,programmer openwrt,scan,f59l4g81ca
# more: openwrt,blocks,overlap openwrt,blocks,two_chips openwrt,blocks,stale_table openwrt,blocks,views
# more: gnu,identity,f59l2g81a gnu,identity,tc58bvg2s0h gnu,identity,ours gnu,identity,spi_sibling
# more: gnu,advice,software_ecc gnu,advice,unknown_engine gnu,advice,short_oob gnu,advice,remapping
# more: gnu,advice,device_name gnu,advice,chip_select gnu,advice,programmer gnu,scan,f59l4g81ca
# more: gnu,blocks,overlap gnu,blocks,two_chips gnu,blocks,stale_table gnu,blocks,views
# more: gnu,fast-paths,f50d4g41xb,short-read nand-utils,fast-paths,hy27us08121m,cache-program
# more: nand-utils,fast-paths,f49l800ba,erase-suspend nand-utils,blocks,stale_table openwrt,missing

missing() {
	start_chip hy27us08121m
	plug_small 8
	flash_check 0
	assert_said "^/.*: hynix,hy27us08121m$"
	flash_check 2 --erase "$dev"
	assert_said "flash_erase is missing"
	for program in awk cmp tr; do
		mv "/openwrt/bin/$program" .
		flash_check 2
		assert_said "^error: this needs $program$"
		mv "$program" /openwrt/bin
	done
}

userland=$1 script=$2
shift 2
if [ "$script" = missing ]; then
	missing
else
	# shellcheck source=/dev/null
	. "/project/tests/cases/flash-check/$script.sh"
fi
