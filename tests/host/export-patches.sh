# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The exported patches give the tree that patch-kernel.sh gives, from any kind of checkout.
# kernel:
# no-image:
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

unpack_project project
copy_mtd_source pristine
export_patches=project/scripts/export-patches.sh

# assert_gives FOLDER OPTION...: its patches apply without fuzz, and git takes them
# as mails. The result is that of patch-kernel.sh with those options.
assert_gives() {
	_folder=$1
	shift
	rm -rf linux wanted
	cp -al pristine linux
	cp -al pristine wanted
	for file in "$_folder"/*; do
		quietly patch -d linux -p1 --fuzz=0 --no-backup-if-mismatch -i "$work/$file"
		git mailinfo message diff <"$file" >/dev/null
		assert_eq "status lines of $file" "$(grep -c '^Upstream-Status: ' message)" 1
		quietly git apply --numstat diff
	done
	quietly project/scripts/patch-kernel.sh "$@" wanted
	quietly diff -r -x "$RECORD" -x Documentation wanted linux
}

step "numbers"
quietly $export_patches --hooks-only --start 950 "$LINUX" project/numbered
assert_said '^9[0-9][0-9]-.*\.patch$' "$(patches_of "$(series_for "$LINUX")" hooks | wc -l)"
assert_gives project/numbered --hooks-only
assert_fails "too few numbers" $export_patches --start 990 "$LINUX" project/numbered
assert_fails "no series" $export_patches 5.4 project/numbered

step "an export replaces the last one, and nothing else"
echo mine >project/numbered/0000-mine.patch
(cd project && quietly eval "$(page_commands build-systems "Exporting the patches" | sed "s/6\.12/$LINUX/")")
rm project/numbered/0000-mine.patch
assert_eq links "$(find project/numbered -type l)" ""
assert_gives project/numbered

step "with the drivers"
quietly $export_patches --drivers "$LINUX" whole
assert_gives whole --drivers
quietly diff -r -x Kconfig project/drivers linux/drivers/mtd/esmt-hynix
quietly diff -r project/Documentation/devicetree linux/Documentation/devicetree

# family NAME FOLDER BINDINGS CORES-THAT-STAY...
family() {
	step "only $1"
	quietly $export_patches --drivers --family "$1" "$LINUX" family
	assert_gives family --drivers --family "$1"
	assert_eq drivers "$(cd linux/drivers/mtd/esmt-hynix && echo */)" "$2/"
	assert_eq bindings "$(cd linux/Documentation/devicetree/bindings/mtd && echo ./*)" "$3"
	assert_eq options "$(sed -n 's/^config /CONFIG_/p' linux/drivers/mtd/esmt-hynix/Kconfig)" \
		"$(grep -o 'CONFIG_[A-Z0-9_]*' "project/drivers/$2/Kbuild")"
	# Linux 5.10 has the BCH engine, whose fixes are for both kinds of NAND, in nand/raw.
	engine=
	[ "$1,$LINUX" != f50d4g41xb,5.10 ] || engine=nand_bch.c
	shift 3
	for core; do
		quietly diff -r ${engine:+-x "$engine"} "pristine/drivers/mtd/$core" "linux/drivers/mtd/$core"
	done
}
family hy27 nand "./esmt,f59l.yaml ./hynix,hy27.yaml" nand/spi mtdchar.c
family f50d4g41xb spi-nand ./esmt,f50d4g41xb.yaml nand/raw
family f49l800 nor ./esmt,f49l800.yaml nand mtdchar.c
assert_fails 'no family "f60"' $export_patches --family f60 "$LINUX" family

step "a clone with the settings of Windows, and without the files' modes"
git -C project init -q
rm -r project/numbered
git -C project add -A
git -C project -c user.name=test -c user.email=test@example.invalid commit -qm Test
git clone -q -c core.autocrlf=true -c core.symlinks=false "file://$work/project" windows
assert_eq links "$(find windows -type l)" ""
chmod a-x windows/scripts/*.sh
quietly sh windows/scripts/export-patches.sh --drivers "$LINUX" again
quietly diff -r whole again
assert_gives again --drivers
cp -al pristine other
quietly sh windows/scripts/patch-kernel.sh --drivers other
quietly diff -r wanted other

step "a damaged one"
# assert_both_refuse PATTERN
assert_both_refuse() {
	assert_fails "$1" sh windows/scripts/export-patches.sh "$LINUX" again
	quietly diff -r whole again
	assert_fails "$1" sh windows/scripts/patch-kernel.sh other
	quietly diff -r wanted other
}
sed -i 's/$/\r/' windows/patches/fixes/lib-bch-*
assert_both_refuse "lib-bch.*has CRLF line ends"
rm windows/patches/fixes/lib-bch-*
assert_both_refuse "lib-bch.*is missing"
sed -i 's/$/\r/' windows/scripts/*.sh
assert_both_refuse "\.sh has CRLF line ends"
