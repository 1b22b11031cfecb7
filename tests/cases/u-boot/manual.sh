# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# The manual's check passes where the two agree, and fails wherever a board would lose data. The
# chip has no bad block of its own in the partition. Arguments: part, binding, U-Boot, verdict.
# with: u-boot
# timeout: 300
# more: @f59l,named,patched,agree hy27us08121m,named,patched,agree hy27us16121m,named,patched,agree
# more: @f59l,named,stock,differ hy27us08121m,named,stock,differ hy27us16121m,named,stock,differ
# more: f50d4g41xb,named,patched,agree f50d4g41xb,named,stock,differ
# more: f59l4g81ca,unnamed,stock,agree hy27us08121m,unnamed,stock,agree f50d4g41xb,unnamed,stock,agree
# more: f59l2g81la,unnamed,stock,differ hy27us16121m,unnamed,stock,differ
# more: f50d4g41xb,default-markers,stock,differ

in_u_boot() {
	try_u_boot "setenv loadaddr $IN; setenv block $(hex "$block")
		$(page_commands boot-loaders "Check it" "$1")"
}

in_linux() {
	linux spare
	run_page boot-loaders "Check it" "$1"
}

check() {
	in_linux 1 && in_linux 2 && in_u_boot 3 && in_linux 4 && in_u_boot 5
}

loader_start 13 "$1" "$2"
[ "$binding" != default-markers ] || binding=unnamed
loader=$3 layout="first=$((8 * block)) spare=$((16 * block))"
verdict=agree
check >log 2>&1 || verdict=differ
tail -n 8 log
assert_eq verdict $verdict "$4"
leave_linux

# The markers are programmed like data.
sim clear page-order
[ "$3" = patched ] || forget_violations
