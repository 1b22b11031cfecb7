# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# Bad blocks are counted once and for each chip, and markers that are missed are found.
# each: overlap
# more: two_chips stale_table views

# layout FIRST-BLOCK:BLOCKS...
layout() {
	echo 'partitions { compatible = "fixed-partitions"; #address-cells = <1>; #size-cells = <1>;'
	for range; do
		echo "p${range%:*}-${range#*:} { reg = <$((${range%:*} * pages * main)) $((${range#*:} * pages * main))>; };"
	done
	echo '};'
}

# mark CHIP FIRST LAST
mark() {
	for bad in $(seq "$2" "$3"); do
		sim_on "$1" factory-bad "$bad" 0
	done
}

overlap() {
	start_chip hy27us08121m
	mark flash 20 75

	step "one within another"
	plug_chip "$part" named "$(layout 0:100 20:50)" 'sim,skip-bbt-scan;'
	flash_check 0
	assert_said "ok +bad blocks +58; "

	step "each reaches beyond the other"
	nand_unplug
	plug_chip "$part" named "$(layout 0:70 20:80)" 'sim,skip-bbt-scan;'
	flash_check 0
	if has_mtd_utils; then
		assert_said "ok +bad blocks +58; "
	else
		assert_said "note +bad blocks +56 to 108, as partitions overlap"
	fi
}

two_chips() {
	start_chip f59l4g81ca
	new_chip "$part" second
	mark flash 2025 2047
	mark second 10 32
	probe() {
		nand_unplug
		nand_node "$part" named "$(layout 0:8 2020:100)" 0 1 | nand_plug_nodes 'sim,skip-bbt-scan;'
	}
	probe
	flash_check 0
	assert_said "bad blocks +50 on 2 chips.*; each may have 40"
	has_mtd_utils || return 0
	assert_said "up to 25 on one"

	mark second 33 48
	probe
	flash_check 1
	assert_problem "bad blocks +66 on 2 chips, up to 41 on one" markers
}

# A boot loader has left a table before the markers counted.
stale_table() {
	start_chip f59l2g81la
	parts="$(layout 0:12 2040:8 | sed 's/p2040-8 {/& label = "ubi";/')"
	plug_chip "$part" named "nand-on-flash-bbt; $parts"
	sim factory-bad 9 0
	sim factory-bad 10 63
	nand_unplug
	plug_chip "$part" named "nand-on-flash-bbt; $parts"
	if ! has_mtd_utils; then
		flash_check 0
		assert_said "note +markers +not read"
		return
	fi
	flash_check 1
	assert_problem "markers +the table on flash lacks blocks 9 10," "Drop the old bad block table"

	nand_unplug
	plug_chip "$part" named "$parts" 'sim,skip-bbt-scan;'
	quietly run_page migrating "Drop the old bad block table"
	nand_unplug
	plug_chip "$part" named "nand-on-flash-bbt; $parts"
	flash_check 0
	assert_said "ok +bad blocks +4; "
}

# Block 6 has the factory's marker on its second page, and block 5 has data and such a marker.
views() {
	new_chip f50d4g41xb
	use_kernel stock
	spi_nand_probe unnamed 'spi-max-frequency = <30000000>;'
	pattern 1 $((2 * page)) >data
	write_file data $((5 * block))
	sim poke $((5 * 64 + 1)) 4096 0
	flash_check 1
	if has_mtd_utils; then
		assert_problem "markers +blocks 6 are marked bad, but count as good" "erase nothing"
		assert_said "views of markers= may differ on blocks 5 6$"
	fi

	unplug
	use_kernel patched
	load_driver f50d4g41xb
	spi_nand_probe unnamed
	flash_check 0
	assert_said "views of markers= may differ on blocks 5 6$"

	step "with markers=generic the driver does not look, so the script does"
	has_mtd_utils || return 0
	spi_nand_reload markers=generic
	spi_nand_probe unnamed
	flash_check 0
	assert_said "views of markers= may differ on blocks 5 6$"
}

"$1"
