# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# On the unmodified kernel, replacement cores and the drivers work once installed.
# each: all hooks
# kernel: all
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

hooks_only=${1#all}
unpack_project project
quietly board_make -C project KDIR="$(kernel stock)" CORE_SOURCE="$(kernel source)" \
	HOOKS_ONLY="$hooks_only" INSTALL_MOD_PATH="$work/root" modules modules_install
assert_said "CRC +[1-9][0-9]+ exports unchanged"
assert_eq cores "$(modules_in project/cores)" "bch mtd nand nandcore spinand"
assert_eq patches "$(wc -l <"project/cores/$RECORD/series")" \
	"$(patches_of "$(series_for "$LINUX")" "$hooks_only" | wc -l)"
assert_installed_work root stock
