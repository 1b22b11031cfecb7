# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# From a clone, the installation page's commands give modules that describe
# themselves and load by themselves.
# kernel:
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

step "a clone of the files as they are, committed or not"
unpack_project origin
git -C origin init -q
git -C origin add -A
git -C origin -c user.name=test -c user.email=test@example.invalid commit -qm Test
git clone -q "file://$work/origin" clone

copy_mtd_source linux
(cd clone && HOME=$work && run_page installing "Your own kernel")
assert_same linux/drivers/mtd/nand/raw/nand_base.c "$(kernel patched)/../drivers/mtd/nand/raw/nand_base.c"

# That tree, once built.
rm -r linux
ln -s "$(kernel patched)" linux
(cd clone && HOME=$work && run_page installing "Your own kernel" 2)
assert_eq "modules" "$(modules_in rootfs/lib/modules/*/updates)" "$MODULES"
assert_eq "build output that git sees" "$(git -C clone status --short)" ""

step modinfo
for module in $MODULES; do
	file=$(find rootfs -name "$module.ko")
	for field in author description license vermagic depends; do
		[ -n "$(modinfo -F $field "$file")" ] || fail "$module has no $field"
	done
done
aliases=$(find rootfs -name '*.ko' -exec modinfo -F alias {} +)
for name in esmt,f59l2g81la esmt,f59l4g81ca esmt,f50d4g41xb esmt,f49l800ua esmt,f49l800ba \
	hynix,hy27us08121m hynix,hy27ss08121m hynix,hy27us16121m hynix,hy27ss16121m; do
	echo "$aliases" | grep -qF "of:N*T*C$name" || fail "no module has an alias for $name"
done

assert_installed_work rootfs
