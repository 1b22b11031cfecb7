# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Shared by the scripts that run on the build machine.

unset CDPATH

# Where a kernel tree keeps what patch-kernel.sh has applied, as a series.
# shellcheck disable=SC2034
RECORD=.esmt-hynix-mtd

die() {
	echo "error: $*" >&2
	exit 1
}

project_version() {
	sed -n 's/^PACKAGE_VERSION=//p' "${top:?}/dkms.conf"
}

# Prints the version, such as 6.12.9, of the kernel tree $1, or nothing.
version_of() {
	[ ! -f "$1/Makefile" ] || awk '$2 == "=" { part[$1] = $3 }
		END { if ("PATCHLEVEL" in part)
			print part["VERSION"] "." part["PATCHLEVEL"] "." part["SUBLEVEL"] }' \
		<"$1/Makefile"
}

# Prints the paths of the patches in the series folder $1, in order.
patches_of() {
	[ ! -e "$1/series" ] || grep -v -e '^#' -e '^$' "$1/series" | while read -r name; do
		echo "$1/$name"
	done
}

# Prints a checksum of the series in folder $1.
stamp_of() {
	patches_of "$1" | xargs -r -d '\n' cat | cksum
}

# Prints the files that the series in folder $1 changes, adds or removes.
files_of() {
	patches_of "$1" | xargs -r -d '\n' sed -n 's,^\(--- a\|+++ b\)/\([^\t]*\).*,\2,p' | sort -u
}
