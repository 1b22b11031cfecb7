# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# What the modules of each released format wrote opens under today's, unchanged
# or after the step that the manual or the changelog gives. Arguments: a release and
# its commit. Needs the project's git history. A release's modules are built once, into
# the cache.
# each: 1.0.0,b876baf 1.1.0,f41bb0b
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

version=$1 commit=$2
stock=$(kernel stock)
git -C "$top" cat-file -e "$commit^{commit}" ||
	fail "commit $commit is not here; this case needs a full clone"

# Its modules, and its patched cores as replacements for the kernel's.
build_release() {
	git -C "$top" archive "$commit" | tar -x -C "$1"
	quietly board_make -C "$1" KDIR="$stock" CORE_SOURCE="$(kernel source)"
}

step "a tree that it has patched is upgraded, and restored"
mkdir earlier
git -C "$top" archive "$commit" | tar -x -C earlier
copy_mtd_source pristine
for tree in upgraded reverted; do
	cp -al pristine $tree
	quietly earlier/scripts/patch-kernel.sh --drivers $tree
done
cp -al pristine new
for tree in upgraded new; do
	quietly "$top/scripts/patch-kernel.sh" --drivers $tree
done
quietly diff -r new upgraded
for tree in upgraded reverted; do
	quietly "$top/scripts/patch-kernel.sh" --revert $tree
	quietly diff -r pristine $tree
done

step "its data"
name=release-$commit-$(echo "$stock" | digest)
cached "$name" build_release

release=$(cat "$stock/include/config/kernel.release")
mkdir -p extra/released extra/project
cp "$top/CHANGELOG.md" extra/project
cp -r "$top/build/$LINUX/root/stock/lib" extra/released
find "$cache/$name" -name '*.ko' -exec cp -t "extra/released/lib/modules/$release" {} +
depmod -b extra/released "$release"
assert_boots_with extra run=guest/scripts/released.sh "args=$version"
