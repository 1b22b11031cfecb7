# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Each patch's text stands once, the hooks are few, and the fixes stand alone.
# kernel:
# no-image:
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

series=$(series_for "$LINUX")
patches_of "$series" only >hooks
patches_of "$series" | grep -vxFf hooks >fixes

# apply PATCH...
apply() {
	for file; do
		quietly patch -d linux -p1 --force --fuzz=0 --no-backup-if-mismatch -i "$file"
	done
}

fresh() {
	rm -rf linux
	cp -al pristine linux
}

step "the series are links, which leave no patch out"
assert_eq "plain files" "$(find "$top"/patches/linux-* -type f -name '*.patch')" ""
assert_eq patches "$(readlink -f "$top"/patches/linux-*/*.patch | sort -u)" \
	"$(find "$top/patches" -name u-boot -prune -o -type f -name '*.patch' -exec readlink -f {} + | sort)"
assert_eq "this series" "$(sort hooks fixes)" "$(printf '%s\n' "$series"/*.patch | sort)"
assert_range hooks "$(wc -l <hooks)" 1 12

copy_mtd_source pristine
while read -r fix; do
	step "${fix##*/} alone"
	grep -q '^To reproduce: ' "$fix" || fail "its message does not say how to see the bug"
	fresh
	apply "$fix"
done <fixes

step "their order does not matter, and git takes them too"
fresh
# shellcheck disable=SC2046
apply $(cat hooks) $(tac fixes)
mv linux backwards
cp -a pristine linux
cat hooks fixes | while read -r file; do
	quietly git -C linux apply "$file"
done
quietly diff -r linux backwards
