# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The drivers as a part of a kernel's source, for patch-kernel.sh and export-patches.sh.

DRIVERS=drivers/mtd/esmt-hynix
BINDINGS=Documentation/devicetree/bindings/mtd

# Built-in code starts in link order. This line goes before the one for the controllers,
# so that a chip can be bound by its ID and no probe has to be deferred.
# shellcheck disable=SC2034
MAKEFILE_LINE=$(printf 'obj-y\t\t+= %s/' "${DRIVERS##*/}")
# shellcheck disable=SC2034
KCONFIG_LINE="source \"$DRIVERS/Kconfig\""

# new_file PATH: standard input, as a diff that adds that file.
new_file() {
	awk -v path="$1" '{ sub(/\r$/, ""); line[NR] = $0 }
		END {
			print "diff --git a/" path " b/" path "\nnew file mode 100644"
			print "--- /dev/null\n+++ b/" path "\n@@ -0,0 +1," NR " @@"
			for (i = 1; i <= NR; i++)
				print "+" line[i]
		}'
}

# drivers_diff [FOLDER...]: adds the drivers in those folders of drivers/, or all.
drivers_diff() (
	[ $# -gt 0 ] || set -- nand nor spi-nand
	folders=$(printf '%s\n' "$@" | LC_ALL=C sort -u)
	cd "${top:?}/drivers" || exit

	awk -v folders=" $(echo "$folders" | xargs) " '
		/^(config|endmenu)/ {
			folder = $2 ~ /^MTD_NAND/ ? "nand" : $2 ~ /^MTD_SPI/ ? "spi-nand" : "nor"
			skip = $1 == "config" && !index(folders, " " folder " ")
		}
		!skip' ../Kconfig | new_file $DRIVERS/Kconfig
	sed "s,^obj-y += .*,obj-y += $(echo "$folders" | sed 's,$,/,' | xargs)," Kbuild |
		new_file $DRIVERS/Kbuild
	# shellcheck disable=SC2086
	find ./*.h $folders \( -name '*.[ch]' ! -name '*.mod.c' -o -name Kbuild \) |
		sed 's,^\./,,' | LC_ALL=C sort | while read -r file; do
		new_file "$DRIVERS/$file" <"$file"
	done
)

# bindings_diff [FOLDER...]: adds their device tree bindings.
bindings_diff() {
	for _file in "$top/$BINDINGS"/*.yaml; do
		_family=${_file##*,}
		[ $# -gt 0 ] && ! printf '%s\n' "$@" | grep -qx "$(folder_of "${_family%.yaml}")" ||
			echo "${_file##*/}"
	done | LC_ALL=C sort | while read -r _name; do
		new_file "$BINDINGS/$_name" <"$top/$BINDINGS/$_name"
	done
}
