# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# Shared by the host-side test scripts. The caller sets $top to the checkout.

cache=${CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/esmt-hynix-mtd}
jobs=$(nproc)

say() {
	echo "$*" >&2
}

die() {
	say "error: $*"
	exit 1
}

# Prints a short hash of standard input.
digest() {
	sha256sum | cut -c1-12
}

# step TITLE LOG COMMAND...: runs a long command with a sign of life every
# 20 seconds, and shows the end of its log if it fails.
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
		tail -n 40 "$log" >&2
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

# Runs make for the board, deaf to the variables of a make that called us.
board_make() {
	env -u MAKEFLAGS -u MFLAGS -u MAKELEVEL -u KDIR \
		KBUILD_BUILD_USER=test KBUILD_BUILD_HOST=board \
		make -j"$jobs" ARCH=arm CROSS_COMPILE=arm-linux-gnueabihf- "$@"
}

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
	copy "$1" "${top:?}/Makefile" "$top/Kbuild" "$top/drivers" "$top/scripts"
}

# unpack_packages ROOT ARCHITECTURE PACKAGE...: unpacks Debian's packages, with
# all that they depend on, into a new folder, and lists them in its dpkg status.
# Runs none of their scripts, needs no root and leaves the host's apt alone.
# A PACKAGE of the form ^REGEX stands for the highest-numbered name that matches.
unpack_packages() (
	into=$1 apt=$1.apt architecture=$2
	shift 2
	mkdir -p "$apt/lists/partial" "$apt/archives/partial" "$into/var/lib/dpkg/info"
	: >"$apt/status"
	private() {
		program=$1
		shift
		"$program" -o Dir::State="$apt" -o Dir::State::status="$apt/status" \
			-o Dir::Cache="$apt" -o Dir::Cache::archives="$apt/archives" \
			-o APT::Architecture="$architecture" -o APT::Architectures="$architecture" \
			-o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=1 "$@"
	}
	# A source of the host's that lacks the architecture must not stop us.
	private apt-get update || :
	for package; do
		shift
		case $package in
		^*)
			newest=$(private apt-cache search --names-only "$package" | sort -V | tail -n 1)
			[ "$newest" ] || die "Debian has no package that matches $package"
			package=${newest%% *}
			;;
		esac
		set -- "$@" "$package"
	done
	private apt-get install -y -d --no-install-recommends "$@"
	for deb in "$apt"/archives/*.deb; do
		dpkg -x "$deb" "$into"
		dpkg -f "$deb"
		printf 'Status: install ok installed\n\n'
		: >"$into/var/lib/dpkg/info/$(dpkg -f "$deb" Package).list"
	done >"$into/var/lib/dpkg/status"
	rm -rf "$apt"
)
