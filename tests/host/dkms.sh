# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The DKMS package installs, builds and removes cleanly, in a private system.
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"
. "$top/tests/host/lib/debian.sh"

files() {
	(cd "$root" && find etc usr/src usr/sbin usr/share/doc usr/lib/udev lib/modules var/lib/dkms -type f &&
		cat "lib/modules/$release/modules.dep") | sort
}

mkdir -p "$root/usr/lib/udev"
files >before

debian_page DKMS
grep -q "not building f59l and hy27: .* not patched" "$OUTPUT" || fail "no reason: $(cat "$OUTPUT")"
assert_eq modules "$(installed_modules)" "f49l800 f50d4g41xb"
quietly in_debian "flash-check --help"
assert_same "$top/udev/61-mtd-by-name.rules" "$root/usr/lib/udev/rules.d/61-mtd-by-name.rules"

debian_page DKMS 2
assert_eq modules "$(installed_modules)" "bch esmt-hynix-nand f49l800 f50d4g41xb f59l hy27 nand nandcore"
quietly in_debian "dkms status"
assert_said "^esmt-hynix-mtd/.*: installed$"
assert_debian_boots

step "removal needs neither the headers nor the setting"
mv "$root/lib/modules/$release/build" headers
rm "$root/etc/dkms/esmt-hynix-mtd.conf"
debian_page DKMS 3
mv headers "$root/lib/modules/$release/build"
files >after
quietly diff before after

step "the running kernel is too old, and the source is another release's"
old=5.4.0-1-amd64
mkdir -p "$root/lib/modules/$old/build" "$root/usr/src/other"
cp "$root/usr/src/linux-headers-$release/.config" "$root/lib/modules/$old/build"
mkdir "$root/lib/modules/$old/build/include"
printf '%s\n' 'VERSION = 5' 'PATCHLEVEL = 4' 'SUBLEVEL = 1' |
	tee "$root/usr/src/other/Makefile" >"$root/lib/modules/$old/build/Makefile"
tar -czf "$root/usr/src/other.tar.gz" -C "$root/usr/src" other
: >"$root/boot/config-$old"
echo CORE_SOURCE=/usr/src/other.tar.gz >"$root/etc/dkms/esmt-hynix-mtd.conf"
sed -i "s/$release/$old/" "$root/usr/local/bin/uname"
debian_page DKMS
for reason in "skipping Linux 5.4.1: the drivers need" \
	"not replacing the cores of Linux $LINUX.*other.tar.gz is Linux 5.4.1"; do
	grep -q "$reason" "$OUTPUT" || fail "no reason given: $(cat "$OUTPUT")"
done
assert_eq modules "$(installed_modules)" "f49l800 f50d4g41xb"
debian_page DKMS 3
sed -i "s/$old/$release/" "$root/usr/local/bin/uname"
rm -r "$root/lib/modules/$old" "$root/boot/config-$old" "$root/etc/dkms/esmt-hynix-mtd.conf"

step "a kernel without MTD is passed over, and the package installs"
sed -i '/^CONFIG_MTD=/d' "$root/usr/src/linux-headers-$release/.config"
debian_page DKMS
grep -q "the kernel lacks CONFIG_MTD$" "$OUTPUT" || fail "no reason given: $(cat "$OUTPUT")"
assert_eq modules "$(installed_modules)" ""
