#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Turns on the kernel options that a family needs.
set -eu

top=$(dirname "$(dirname "$(readlink -f "$0")")")
. "$top/scripts/common.sh"

usage() {
	cat <<EOF
usage: $0 [OPTION...] CONFIG-FILE FAMILY...

Turns on what the modules for f59l, hy27, f50d4g41xb or f49l800 need, in a kernel's
.config or a fragment of one. Run "make olddefconfig" afterwards.

  --built-in  also the driver, in a tree that has it; all of it built in
  --check     change nothing, and fail if an option is missing
EOF
}

built_in='' check=''
while :; do
	case ${1:-} in
	--built-in) built_in=1 ;;
	--check) check=1 ;;
	-h | --help) usage && exit ;;
	-*) die "there is no option $1; see --help" ;;
	*) break ;;
	esac
	shift
done
[ $# -ge 2 ] || { usage >&2 && exit 2; }
config=$1
shift
[ -f "$config" ] || die "there is no file $config"

options=MTD accepted='[ym]'
for family; do
	folder_of "$family" >/dev/null
	case $family in
	f59l) needs='MTD_RAW_NAND MTD_NAND_ECC_SW_BCH' driver=MTD_NAND_F59L ;;
	hy27) needs=MTD_RAW_NAND driver=MTD_NAND_HY27 ;;
	f50d4g41xb) needs='SPI MTD_SPI_NAND' driver=MTD_SPI_NAND_F50D4G41XB ;;
	f49l800) needs='' driver=MTD_F49L800 ;;
	esac
	options="$options $needs ${built_in:+$driver}"
done
[ -z "$built_in" ] || accepted=y

# "$a\" ends the last line, if nothing does.
set_line() {
	sed -i --follow-symlinks -e "/^\(# \)\?CONFIG_$1[= ]/d" -e "\$a\\" "$config"
	echo "$2" >>"$config"
}

for option in $options; do
	! grep -qx "CONFIG_$option=$accepted" "$config" || continue
	[ -z "$check" ] || die "$config lacks CONFIG_$option=y${built_in:+; is the kernel patched?}"
	set_line "$option" "CONFIG_$option=y"
done

# OpenWrt's build stops at an option that its configuration does not mention.
if [ -n "$built_in" ] && [ -z "$check" ]; then
	sed -n 's/^config //p' "$top/Kconfig" | while read -r option; do
		grep -qw "CONFIG_$option" "$config" || set_line "$option" "# CONFIG_$option is not set"
	done
fi
