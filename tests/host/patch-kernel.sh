# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# scripts/patch-kernel.sh applies, reverts, and refuses without leaving a trace.
# kernel:
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

unpack_project project
prepare=$work/project/scripts/patch-kernel.sh
series=$work/project/patches/linux-$LINUX
copy_mtd_source pristine

# The tree shares its files with the pristine one, as trees often do.
fresh() {
	rm -rf linux
	cp -al pristine linux
}

assert_tree_is() {
	quietly diff -r "$@" linux
}

# assert_refused PATTERN ARGUMENT...
assert_refused() {
	rm -rf before
	cp -a linux before
	_reason=$1
	shift
	assert_fails "$_reason" "$prepare" "$@"
	assert_tree_is before
}

step "check, apply, apply again, revert, revert again"
fresh
quietly "$prepare" --check linux
assert_said "would work"
assert_tree_is pristine
quietly "$prepare" linux
for file in $(files_of "$series"); do
	assert_same "linux/$file" "$(kernel patched)/../$file"
done
cp -a linux patched
quietly "$prepare" linux
assert_said "nothing to do"
assert_tree_is patched
for result in restored "nothing to do"; do
	quietly "$prepare" --revert linux
	assert_said "$result"
	assert_tree_is pristine
done
quietly diff -r pristine/drivers/mtd "$(kernel source)/drivers/mtd"

step "the drivers go in, follow a new release, and come out"
quietly "$prepare" --drivers linux
quietly diff -r -x Kconfig project/drivers linux/drivers/mtd/esmt-hynix
echo '/* newer */' >>project/drivers/compat.h
quietly "$prepare" linux
quietly diff -r -x Kconfig project/drivers linux/drivers/mtd/esmt-hynix
assert_eq "entries in Kconfig" "$(grep -c esmt-hynix linux/drivers/mtd/Kconfig)" 1
quietly "$prepare" --revert linux
assert_tree_is pristine

step "a patch that the tree has from elsewhere stays"
first=$(patches_of "$series" | tail -n 1)
quietly patch -d linux -p1 --no-backup-if-mismatch -i "$first"
cp -a linux vendor
quietly "$prepare" linux
assert_said "${first##*/} is in the tree already"
assert_tree_is -x .esmt-hynix-mtd patched
quietly "$prepare" --revert linux
assert_tree_is vendor

step "an earlier release, with one patch other, one fewer and one more"
unpack_project earlier
old=earlier/patches/linux-$LINUX
sed -i --follow-symlinks 's/^+#define __LINUX_MTD_RAWNAND_DRIVER_H$/& 1/' "$old"/*.patch
sed -i '$c dropped.patch' "$old/series"
cat >"$old/dropped.patch" <<'EOF'
diff --git a/lib/dropped.h b/lib/dropped.h
--- /dev/null
+++ b/lib/dropped.h
@@ -0,0 +1 @@
+dropped
EOF
fresh
quietly earlier/scripts/patch-kernel.sh linux
rm linux/.esmt-hynix-mtd/stamp
cp -al linux outdated
(cd project && HOME=$work && quietly run_page installing Upgrading)
assert_tree_is patched

step "the same, applied by other means"
rm -r linux outdated/.esmt-hynix-mtd
mv outdated linux
assert_refused "does not apply .*--replace" linux
assert_refused "needs a folder with a series" --replace earlier linux
(cd project && HOME=$work && quietly eval "$(page_commands installing Upgrading 2 | sed "s/6\.12/$LINUX/")")
assert_tree_is patched

step "git has restored the files that it tracks"
cp -alf pristine/. linux
quietly "$prepare" linux
assert_tree_is patched

step "a run that is killed while it changes the tree"
mkdir fatal
cat >fatal/mv <<EOF
#!/bin/sh
case \$* in *nand_base.c) exec kill -KILL \$PPID ;; esac
exec $(command -v mv) "\$@"
EOF
chmod +x fatal/mv
fresh
assert_fails "" env PATH="$work/fatal:$PATH" "$prepare" linux
assert_refused "was cut short" --check linux
quietly "$prepare" linux
assert_tree_is patched

step "a folder that is read-only"
fresh
chmod a-w linux/lib
[ "$(id -u)" != 0 ] || set -- setpriv --bounding-set=-dac_override
assert_fails "linux/lib is not writable" "$@" "$prepare" linux
chmod u+w linux/lib
assert_tree_is pristine

step "odd paths: links to the script and to the tree, a space, and CDPATH"
mkdir -p "decoy/a=b c"
ln -s "$prepare" link
ln -s linux "a=b c"
quietly env CDPATH="$work/decoy" ./link "a=b c"
assert_tree_is patched

step "a conflict in a late patch"
fresh
sed -i 's/spinand/vendor/' linux/drivers/mtd/nand/spi/core.c
assert_refused "spinand.*\.patch does not apply" --drivers linux
assert_refused "spinand.*\.patch does not apply" --check linux

step "patched lines that were edited"
fresh
quietly "$prepare" linux
sed -i 's/struct/union/' linux/include/linux/mtd/rawnand-driver.h
assert_refused "have been edited since" --revert linux

# set_version 6.6
set_version() {
	sed -i -e "s/^VERSION = .*/VERSION = ${1%.*}/" \
		-e "s/^PATCHLEVEL = .*/PATCHLEVEL = ${1#*.}/" linux/Makefile
}

step "other versions"
fresh
set_version 5.9
assert_refused "no series for Linux 5.9.*begin with 5.10" linux
quietly "$prepare" --series "$LINUX" linux
assert_said "untested"
assert_tree_is -x Makefile patched
fresh
set_version "${LINUX%.*}.$((${LINUX#*.} + 1))"
quietly "$prepare" linux
assert_said "is untested with the series for $LINUX;"
assert_tree_is -x Makefile patched
for pair in 5.10,5.10 5.15,6.1 6.5,6.1 6.6,6.12 6.14,6.12 6.16,6.18 7.0,6.18 7.1,7.3 9.0,7.3; do
	assert_eq "series for ${pair%,*}" "$(series_for "${pair%,*}.1")" "$top/patches/linux-${pair#*,}"
done

step "the hooks alone, also where a fix has a conflict"
fresh
quietly "$prepare" --hooks-only linux
assert_said untested 0
assert_same linux/lib/bch.c pristine/lib/bch.c
quietly "$prepare" linux
assert_tree_is patched
fresh
sed -i 's/GENMASK/VENDOR/' linux/drivers/mtd/nand/bbt.c
assert_refused "bbt.*does not apply .*--hooks-only" linux
quietly "$prepare" --hooks-only linux

step "one family, and then the others too"
fresh
quietly "$prepare" --drivers --family f50d4g41xb linux
quietly diff -r -x nand_bch.c pristine/drivers/mtd/nand/raw linux/drivers/mtd/nand/raw
assert_eq drivers "$(cd linux/drivers/mtd/esmt-hynix && echo */)" spi-nand/
assert_same linux/drivers/mtd/nand/spi/core.c patched/drivers/mtd/nand/spi/core.c
quietly "$prepare" linux
quietly diff -r -x Kconfig project/drivers linux/drivers/mtd/esmt-hynix
assert_refused 'no family "f60"' --family f60 linux

step "wrong folders and arguments"
fresh
assert_refused "not the top of a kernel's source" linux/drivers
assert_refused "not the top of a kernel's source" --check "$(kernel stock)"
assert_refused "nowhere is not a folder" nowhere
assert_refused "no option --force" --force linux
assert_refused "^usage"
