# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A bad node gets one line that names the fault, and the cells stay as they are.
# each: patched
# more: stock

use_kernel "$1"
start_chip f49l800ba
nor_wire f49l800ba word
nor_write 0xaaa 1234
nor_snapshot before
unplug

# refused PATTERN PROPERTIES [BUS-PROPERTIES]
refused() {
	step "$2 ${3:-}"
	clear_log
	sim clear reset
	plug <<-EOF
		$(nor_bus "${3:-}")
		flash@$NOR_BASE { compatible = "esmt,f49l800ba"; $2 };
	EOF
	assert_no_mtd
	assert_log "f49l800 .*: .*$1"
	assert_eq "our lines" "$(nor_log_lines)" 1
	unplug
}

# The same, without a single bus write.
refused_unseen() {
	refused "$@"
	assert_eq "commands" "$(counter reset)" 0
}

reg="reg = <0x$NOR_BASE 0x100000>;"
for width in '' 'bank-width;' 'bank-width = <0>;' 'bank-width = <3>;' 'bank-width = <4>;' \
	'bank-width = <0xffffffff>;'; do
	refused_unseen 'bank-width must be 1' "$reg $width"
done
refused_unseen 'exclude each other' "$reg bank-width = <2>; big-endian; little-endian;"
refused_unseen 'reg must cover 0x100000' "reg = <0x$NOR_BASE 0x80000>; bank-width = <2>;"
refused_unseen 'invalid resource' 'bank-width = <2>;'
refused_unseen 'manufacturer 0xff, device 0xffff, but no response' \
	'reg = <0x2000000 0x100000>; bank-width = <2>;'

# With the wrong wiring, commands reach the chip as nonsense.
refused 'wrong reg, bank-width or endianness' "$reg bank-width = <2>; big-endian;"
assert_violation sequence
refused 'wrong reg, bank-width or endianness' "$reg bank-width = <2>;" 'sim,swapped-lanes;'
assert_violation sequence
refused 'wrong reg, bank-width or endianness' "$reg bank-width = <2>;" 'sim,byte-mode;'
assert_violation sequence
assert_unchanged before

step "whatever device-width says, the probe decides"
for wiring in word:1 byte:2; do
	clear_log
	nor_wire f49l800ba "${wiring%:*}" "device-width = <${wiring#*:}>;"
	assert_eq "data and our lines" "$(nor_read 0xaaa 2) $(nor_log_lines)" "1234 1"
	unplug
done

step "a property with our prefix gets a warning"
nor_wire f49l800ba word 'esmt,locked-range = <0 1>; other,property;'
assert_log "f49l800 $NOR_DEVICE: ignoring esmt,locked-range: there is no such property"
assert_log ignoring
unplug

step "a window larger than the chip, and properties that change nothing"
plug <<EOF
$(nor_bus 'sim,byte-mode;')
flash@$NOR_BASE {
	compatible = "esmt,f49l800ba";
	reg = <0x$NOR_BASE 0x400000>;
	bank-width = <1>;
	device-width = <1>;
	big-endian;
	label = "boot-flash";
};
EOF
use_mtd 0
assert_eq "the device" "$(attr name) $size $(nor_read 0xaaa 2)" "boot-flash 1048576 1234"
