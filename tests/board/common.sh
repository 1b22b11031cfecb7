# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# Shared by the host-side test scripts. The caller sets $top to the checkout.

. "${top:?}/scripts/common.sh"

cache=${CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/esmt-hynix-mtd}
jobs=$(nproc)

say() {
	echo "$*" >&2
}

# Prints a short hash of standard input.
digest() {
	sha256sum | cut -c1-12
}

is_version() {
	echo "$1" | grep -Eqx '[0-9]+\.[0-9]+'
}

# What a version, a source tree or a tarball is called in the cache and in build/.
kernel_name() {
	if is_version "$1"; then echo "$1"; else echo "own-$(readlink -m "$1" | digest)"; fi
}

# step TITLE LOG COMMAND...: runs a long command with a sign of life every
# 20 seconds, and shows the errors and the end of its log if it fails.
step() (
	title=$1 log=$2
	shift 2
	say "$title"
	start=$(date +%s) ticks=0
	"$@" >"$log" 2>&1 &
	while kill -0 $! 2>/dev/null; do
		sleep 0.2
		ticks=$((ticks + 1))
		[ $((ticks % 100)) -ne 0 ] ||
			say "  $(($(date +%s) - start)) s: $(tail -n 1 "$log" | cut -c1-60)"
	done
	wait $! || {
		# A parallel make goes on for a while after the error.
		grep -Ei -m 20 'error[: ]|undefined reference' "$log" >&2 || :
		say ...
		tail -n 20 "$log" >&2
		die "that failed; the whole log is $log"
	}
)

# cached NAME FUNCTION: has FUNCTION fill the folder $cache/NAME, given as its
# argument, unless an earlier run has. Callers that race wait for each other.
cached() (
	dir=$cache/$1
	mkdir -p "$cache"
	exec 9>"$dir.lock"
	flock 9
	if [ ! -e "$dir/.done" ]; then
		rm -rf "$dir"
		mkdir "$dir"
		"$2" "$dir" 9>&-
	fi
	touch "$dir/.done"
)

# use_board VARIANT: the variant "arm64" is a board of its own. All others are 32-bit.
use_board() {
	if [ "$1" = arm64 ]; then
		board_arch=arm64 board_cross=aarch64-linux-gnu- board_debian=arm64 board_image=Image
	else
		board_arch=arm board_cross=arm-linux-gnueabihf- board_debian=armhf board_image=zImage
	fi
}
use_board ''

# Runs make for the board, deaf to the variables of a make that called us.
board_make() {
	env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL -u KDIR \
		KBUILD_BUILD_USER=test KBUILD_BUILD_HOST=board \
		make -j"$jobs" ARCH="$board_arch" CROSS_COMPILE="$board_cross" "$@"
}

# build_tools FOLDER: our tools for the guest. They are static, since the host's C library
# may be newer than the guest's.
build_tools() (
	mkdir -p "$1"
	for tool in "$top"/tests/guest/tools/*.c; do
		bin=$1/$(basename "$tool" .c)
		{ [ -e "$bin" ] && [ -z "$(find "$tool" "${tool%/*}" \( -path "$tool" -o -name '*.h' \) \
			-newer "$bin")" ]; } ||
			"${board_cross}gcc" -O2 -Wall -Wextra -Werror -D_GNU_SOURCE \
				-D_FILE_OFFSET_BITS=64 -static -s -o "$bin" "$tool" || return
	done
)

# Writes the folder $1 to standard output as an initramfs archive.
archive() (
	cd "$1" && find . | cpio --quiet -o -H newc -R 0:0
)

# Modules are built in copies, so that the checkout stays clean for the user's
# own "make KDIR=...".
copy() {
	mkdir -p "$1"
	dest=$1
	shift
	rsync -a --delete --exclude='*.o' --exclude='*.ko' --exclude='*.mod*' \
		--exclude='.*' --exclude=Module.symvers --exclude=modules.order "$@" "$dest"
}

copy_drivers() {
	copy "$1" "$top/Makefile" "$top/Kbuild" "$top/drivers" "$top/patches" "$top/scripts"
}

# debian_sources deb|deb-src SUITE...: lines for a sources.list, on the host's mirrors.
debian_sources() (
	type=$1
	shift
	for suite; do
		case $suite in
		*-security) label=Debian-Security ;;
		*) label=Debian ;;
		esac
		# shellcheck disable=SC2016
		mirror=$(apt-get indextargets --format '$(REPO_URI)' "Label: $label" | head -n 1)
		[ -z "$mirror" ] || echo "$type $mirror $suite main"
	done | grep . || die "apt knows no Debian mirror; run apt-get update"
)

# private_apt FOLDER PROGRAM ARGUMENT...: runs apt with its state in that folder.
# Needs no root and leaves the host's apt alone.
private_apt() (
	state=$1 program=$2
	shift 2
	[ ! -s "$state/sources.list" ] ||
		set -- -o Dir::Etc::SourceList="$state/sources.list" -o Dir::Etc::SourceParts=- "$@"
	[ -z "${architecture:-}" ] ||
		set -- -o APT::Architecture="$architecture" -o APT::Architectures="$architecture" "$@"
	"$program" -o Dir::State="$state" -o Dir::State::status="$state/status" \
		-o Dir::Cache="$state" -o Dir::Cache::archives="$state/archives" \
		-o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=1 "$@"
)

# private_apt_init FOLDER: with the sources on standard input, or if none, the host's.
private_apt_init() {
	mkdir -p "$1/lists/partial" "$1/archives/partial"
	: >"$1/status"
	cat >"$1/sources.list"
	# A source that is gone, or lacks the architecture, must not stop us.
	private_apt "$1" apt-get update || :
}

# unpack_packages ROOT ARCHITECTURE PACKAGE...: unpacks Debian's packages, with
# all that they depend on, into a new folder, and lists them in its dpkg status.
# Runs none of their scripts. They come from the $suites, or else the host's sources.
# A PACKAGE of the form ^REGEX stands for the highest-numbered name that matches.
unpack_packages() (
	into=$1 apt=$1.apt architecture=$2
	shift 2
	mkdir -p "$into/var/lib/dpkg/info"
	# shellcheck disable=SC2086
	{ [ -z "${suites:-}" ] || debian_sources deb $suites; } | private_apt_init "$apt"
	for package; do
		shift
		case $package in
		^*)
			newest=$(private_apt "$apt" apt-cache search --names-only "$package" |
				sort -V | tail -n 1)
			[ "$newest" ] || die "Debian has no package that matches $package"
			package=${newest%% *}
			;;
		esac
		set -- "$@" "$package"
	done
	private_apt "$apt" apt-get install -y -d --no-install-recommends "$@"
	for deb in "$apt"/archives/*.deb; do
		dpkg -x "$deb" "$into"
		dpkg -f "$deb"
		printf 'Status: install ok installed\n\n'
		: >"$into/var/lib/dpkg/info/$(dpkg -f "$deb" Package).list"
	done >"$into/var/lib/dpkg/status"
	rm -rf "$apt"
)

# add_program FILE: copies it from $all to $root, with the libraries that it needs.
# shellcheck disable=SC2154
add_program() (
	[ ! -e "$root/$1" ] || return 0
	install -D "$all/$1" "$root/$1"
	for library in $(readelf -d "$all/$1" | sed -n 's/.*NEEDED.*\[\(.*\)\]/\1/p'); do
		add_program "$(cd "$all" && find lib usr/lib -name "$library" | sort | tail -n 1)"
	done
)
