#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Makes the source tarball or the DKMS package in build/, or in $OUT, and prints
# its path. Works in a clone and in an unpacked tarball.
#
# usage: package.sh tarball|deb
set -eu

top=$(dirname "$(dirname "$(readlink -f "$0")")")
. "$top/scripts/common.sh"
cd "$top"
umask 022

FOR_BUILDING="./Makefile ./Kbuild ./Kconfig ./dkms.conf ./drivers ./patches ./scripts"
FOR_READING="./README.md ./CHANGELOG.md ./Documentation ./dts ./udev"

name=esmt-hynix-mtd
version=$(project_version)
folder=${OUT:-build}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

# copy_to FOLDER ./PATH...: the sources at those paths, without build output.
copy_to() {
	dest=$1
	shift
	mkdir -p "$dest"
	sed -e 's,^/,./,' -e 's,/$,,' .gitignore >"$work/ignored"
	tar -cf "$work/copy.tar" --exclude-from="$work/ignored" "$@"
	tar -xf "$work/copy.tar" -C "$dest" --no-same-owner
	chmod -R u+w,go=rX "$dest"
}

tarball() {
	out=$folder/$name-$version.tar.gz
	# shellcheck disable=SC2086
	copy_to "$work/$name-$version" ./.ci ./.editorconfig ./.gitattributes ./.gitignore ./.shellcheckrc \
		./LICENSE ./packaging ./tests $FOR_BUILDING $FOR_READING
	tar -czf "$out" -C "$work" --sort=name --owner=0 --group=0 --numeric-owner "$name-$version"
}

deb() {
	command -v dpkg-deb >/dev/null || die "this needs dpkg-deb"
	out=$folder/$name-dkms_${version}_all.deb
	root=$work/root
	doc=$root/usr/share/doc/$name-dkms

	# shellcheck disable=SC2086
	copy_to "$root/usr/src/$name-$version" $FOR_BUILDING
	# shellcheck disable=SC2086
	copy_to "$doc" $FOR_READING
	echo "$name is under the GNU General Public License, version 2 only:" \
		"see /usr/share/common-licenses/GPL-2." >"$doc/copyright"
	install -D scripts/flash-check.sh "$root/usr/sbin/flash-check"
	install -D -m 644 -t "$root/usr/lib/udev/rules.d" udev/*.rules

	mkdir "$root/DEBIAN"
	cat >"$root/DEBIAN/control" <<-EOF
		Package: $name-dkms
		Version: $version
		Architecture: all
		Section: kernel
		Priority: optional
		Maintainer: $name <maintainers@$name.invalid>
		Installed-Size: $(du -sk "$root/usr" | cut -f1)
		Depends: dkms (>= 3.0.10)
		Recommends: mtd-utils
		Description: MTD drivers for ESMT and Hynix flash chips (DKMS)
		 Kernel modules for the ESMT F59L2G81LA and F59L4G81CA and the Hynix
		 HY27US/SS(08/16)121M raw NAND, the ESMT F50D4G41XB SPI-NAND, and the
		 ESMT F49L800UA/BA NOR.
	EOF
	cat >"$root/DEBIAN/postinst" <<-EOF
		#!/bin/sh
		set -e
		[ "\$1" != configure ] || /usr/lib/dkms/common.postinst $name $version "" "" "\$2"
	EOF
	cat >"$root/DEBIAN/prerm" <<-EOF
		#!/bin/sh
		set -e
		[ -z "\$(dkms status $name/$version)" ] || dkms remove $name/$version --all
	EOF
	chmod 755 "$root/DEBIAN/postinst" "$root/DEBIAN/prerm"
	dpkg-deb --root-owner-group --build "$root" "$out" >/dev/null
}

case ${1:-} in
tarball | deb) mkdir -p "$folder" && "$1" ;;
*) die "usage: $0 tarball|deb" ;;
esac
echo "$out"
