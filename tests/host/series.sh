# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# On top of the earlier patches, the files that each one changes compile, use no
# symbol that is missing, and get no remark from sparse or W=1 on a new line.
self=$(realpath "$0")
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

series=$top/patches/linux-$LINUX
stock=$(kernel stock)

# The line that a remark points at is new if the pristine file has none like it.
assert_no_new_remark() {
	sed -n "s,^$work/tree/\([^:]*\):\([0-9]*\):.*\(warning\|error\).*,\1 \2,p" "$OUTPUT" |
		while read -r file line; do
			grep -sqxF -- "$(sed -n "${line}p" "tree/$file")" "$stock/../$file" ||
				fail "$(grep -F "$file:$line:" "$OUTPUT")"
		done
}

# Linking would mean compiling all of a core again for each changed header.
assert_all_defined() {
	{
		cut -f2 "$stock/Module.symvers"
		find tree "$stock/drivers/mtd" -name '*.o' -exec nm --defined-only --extern-only -j {} +
	} >defined
	assert_eq "undefined symbols" "$(cd tree && nm -u -j "$@" |
		grep -v -e '^$' -e ':$' -e __this_module | grep -vxFf ../defined)" ""
}

check_series() {
	copy_mtd_source tree
	cat >tree/Kbuild <<-'EOF'
		LINUXINCLUDE := -I$(src)/include $(LINUXINCLUDE)
		obj-m := $(OBJECTS)
	EOF
	for file in $(patches_of "$series"); do
		step "${file##*/}"
		quietly patch -d tree -p1 --fuzz=0 -i "$file"
		# shellcheck disable=SC2046
		set -- $(sed -n 's,^+++ b/\(.*\)\.c$,\1.o,p' "$file")
		[ $# -gt 0 ] || continue
		quietly board_make -C "$stock" M="$work/tree" OBJECTS="$*" W=1 C=1 "$@"
		assert_no_new_remark
		assert_all_defined "$@"
	done
}

# A series that has passed on this kernel is not built again.
cached "series-$({ echo "$stock" && patches_of "$series" | xargs cat "$self"; } | digest)" check_series
