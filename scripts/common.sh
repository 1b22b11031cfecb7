# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# Shared by the scripts that run on the build machine.

unset CDPATH

# shellcheck source=/dev/null
. "${top:?}/scripts/kernels.conf"

# Where a kernel tree keeps what patch-kernel.sh has applied, as a series.
# shellcheck disable=SC2034
RECORD=.esmt-hynix-mtd

die() {
	echo "error: $*" >&2
	exit 1
}

project_version() {
	sed -n 's/^PACKAGE_VERSION=//p' "$top/dkms.conf"
}

# Prints the version, such as 6.12.9, in the kernel Makefile on standard input, or nothing.
makefile_version() {
	awk '$2 == "=" { part[$1] = $3 }
		END { if ("PATCHLEVEL" in part)
			print part["VERSION"] "." part["PATCHLEVEL"] "." part["SUBLEVEL"] }'
}

# The same for the kernel tree $1.
version_of() {
	[ ! -f "$1/Makefile" ] || makefile_version <"$1/Makefile"
}

# Prints the series folder for the version $1, such as 6.6.30.
series_for() {
	_series=$(echo "$SERIES_BEGIN" | awk -v linux="$1" -v tested="$TESTED_KERNELS" '
		function place(version) { split(version, part, "."); return part[1] * 100 + part[2] }
		linux ~ /^[0-9]+\.[0-9]+/ {
			split(tested, series)
			for (i = NF; i && place(linux) < place($i); i--)
				;
			print series[i]
		}')
	[ -n "$_series" ] || die "there is no series for Linux $1; they begin with ${TESTED_KERNELS%% *}"
	check_series "$top/patches/linux-$_series"
	echo "$top/patches/linux-$_series"
}

# Fails if the series in folder $1 was damaged on its way here.
check_series() {
	[ -s "$1/series" ] || die "$1/series is missing; get the project again"
	patches_of "$1" | while read -r _file; do
		grep -qs '^+++ ' "$_file" || die "$_file is missing or no patch; get the project again"
		! grep -q "$(printf '\r')" "$_file" || die "$_file has CRLF line ends; it needs LF"
	done || exit
}

# note_if_untested VERSION SERIES-FOLDER
note_if_untested() {
	[ "$(echo "$1" | cut -d. -f1,2)" = "${2##*/linux-}" ] ||
		echo "Linux $1 is untested with the series for ${2##*/linux-};" \
			"\"make test LINUX=<its source>\" tests it" >&2
}

# patches_of SERIES-FOLDER [HOOKS-ONLY]: the paths of its patches, in order. With
# a second argument that is not empty, those of the hooks alone.
patches_of() {
	[ ! -e "$1/series" ] || grep -v -e '^#' -e '^$' "$1/series" | while read -r name; do
		[ -z "${2:-}" ] || [ -e "$1/../hooks/$name" ] || continue
		# Windows and some zip programs turn a link into a file that holds its target.
		target=$(sed -n '1{/^\.\.\//p;q}' "$1/$name" 2>/dev/null) || :
		echo "$1/${target:-$name}"
	done
}

# folder_of FAMILY: its folder in drivers/.
folder_of() {
	case $1 in
	f59l | hy27) echo nand ;;
	f50d4g41xb) echo spi-nand ;;
	f49l800) echo nor ;;
	*) die "there is no family \"$1\"; they are f59l, hy27, f50d4g41xb and f49l800" ;;
	esac
}

# needed_by [FOLDER...]: passes on the patches that concern the drivers in those
# folders of drivers/, or all of them if there is no argument.
needed_by() {
	while read -r _file; do
		case ${_file##*/} in
		mtd-rawnand-*) _users=nand ;;
		mtd-spinand-* | mtd-char-* | mtd-nand-bbt-*) _users=spi-nand ;;
		*) _users='nand|spi-nand' ;;
		esac
		[ $# -gt 0 ] && ! printf '%s\n' "$@" | grep -Eqx "$_users" || echo "$_file"
	done
}

# stamp_of SERIES-FOLDER [HOOKS-ONLY]: a checksum of those patches.
stamp_of() {
	patches_of "$@" | xargs -r -d '\n' cat | cksum
}

# Prints the files that the series in folder $1 changes, adds or removes.
files_of() {
	patches_of "$1" | xargs -r -d '\n' sed -n 's,^\(--- a\|+++ b\)/\([^\t]*\).*,\2,p' | sort -u
}
