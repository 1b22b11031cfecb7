# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# How U-Boot comes by a parallel NAND's name, and what the node's other properties do.
# with: u-boot
# timeout: 300
# more: 12 13

# same_cells PROPERTIES: both write a page in the same way.
same_cells() {
	step "$part: $1"
	properties=$1
	linux raw
	pattern 1 "$page" >in
	assert_call 0 erase $((8 * block)) $((2 * block))
	write_file in $((8 * block))
	u_boot "$(loader_command write $((9 * block)) "$page")"
	for number in 8 9; do
		dd if="$SIM/flash/cells" bs=4352 skip=$((number * pages)) count=1 of=cells$number 2>/dev/null
	done
	assert_same cells8 cells9
}

# refused PROPERTIES LINE
refused() {
	step "$1"
	properties=$1
	linux
	nand_operations >/dev/null
	assert_fails "$2" try_u_boot "mtd erase $device"
	assert_said 'nand: '
	assert_unwritten
}

loader_start "$1" f59l4g81ca named
host='sim,skip-bbt-scan;'
same_cells ''
same_cells 'nand-ecc-algo = "hamming";'
same_cells 'nand-ecc-algo = "bch";'
same_cells 'nand-use-soft-ecc-engine; nand-ecc-strength = <16>; nand-ecc-step-size = <1024>;'
same_cells 'nand-ecc-maximize;'
same_cells 'nand-ecc-mode = "soft_bch";'
same_cells 'compatible = "esmt,f59l2g81la", "esmt,f59l4g81ca";'
refused 'esmt,plane-pairs;' 'esmt,plane-pairs is not supported'
refused 'nand-ecc-strength = <40>; nand-ecc-step-size = <512>;' 'does not fit the OOB'

step "without a ready pin"
host='sim,skip-bbt-scan; sim,no-ready-pin;'
same_cells ''
assert_loader_reads in $((8 * block))

step "a controller's driver that has no node takes the name from the configuration"
host='sim,skip-bbt-scan; sim,no-node;' loader=configured
same_cells ''
loader=patched
u_boot 'nand info'
assert_said 'OOB size +128'

step "a name yields to another part's ID"
host='sim,skip-bbt-scan;'
linux
sim id 98dc902677
u_boot 'nand info'
assert_said 'the chip is no esmt,f59l4g81ca'
assert_said 'OOB size +128'
sim id 98dc902676
assert_clean

step "without a name, the patches change nothing"
binding=unnamed
linux
leave_linux
sim save
for loader in stock patched; do
	sim restore
	u_boot "nand info; nand erase 0 400000; $(loader_command write 0 4096); nand dump 0; nand bad"
	grep -v '^U-Boot\|bytes read in' "$OUTPUT" >$loader
	nand_operations >/dev/null
done
assert_same stock patched
