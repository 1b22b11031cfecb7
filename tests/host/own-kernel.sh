# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The board takes a user's tree, patched and built in, and does not write into it.
# no-image:
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

source=$(kernel source)
cp -al "$source" linux 2>/dev/null || { rm -rf linux && cp -a "$source" linux; }
rm linux/.done
quietly "$top/scripts/patch-kernel.sh" linux
mkdir linux/include/config
touch linux/.config linux/vendor-file
export CACHE="$work/cache"

listing() {
	find linux -printf '%p %s %T@\n' | sort | digest
}

before=$(listing)
copied=$("$top/tests/board/kernel.sh" "$work/linux" source)
assert_eq "the tree" "$(listing)" "$before"
[ -e "$copied/vendor-file" ] || fail "the copy is of another tree"
[ ! -e "$copied/.config" ] || fail "the copy was not cleaned"
quietly diff -r "$source/drivers/mtd" "$copied/drivers/mtd"

step "the runner finds its version, and plans no host case"
quietly "$top/tests/run.py" --linux linux --suite kernel --list
assert_said '^stock/spi-nand/tools:named$'
assert_said 'host/' 0

step "what is no kernel"
assert_fails "is no version, source tree or tarball" "$top/tests/board/kernel.sh" nowhere source
assert_fails "is not a kernel's source" "$top/tests/board/kernel.sh" "$top/dts" source

step "further options, and a build that fails"
export LINUX_CONFIG="$work/fragment"
assert_fails "LINUX_CONFIG: .* is no file with kernel options" "$top/tests/board/kernel.sh" "$work/linux" stock
echo CONFIG_CRC7=y >fragment
cp --remove-destination "$source/kernel/bounds.c" linux/kernel
printf '%s\n' '#ifdef CONFIG_CRC7' '#error the option has arrived' '#endif' >>linux/kernel/bounds.c
assert_fails "bounds.c.*error: #error the option has arrived" "$top/tests/board/kernel.sh" "$work/linux" stock
