# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# On a kernel after the newest tested one, a controller's ECC engine gets cache commands
# only if the board asks. A header makes the modules take the board's kernel for that one.
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

newest=${TESTED_KERNELS##* }
mkdir -p include/linux
copy_drivers project
echo 'obj-y := nand/' >>project/drivers/Kbuild

for later in 0 1; do
	printf '#define LINUX_VERSION_MAJOR %d\n#define LINUX_VERSION_PATCHLEVEL %d\n' \
		"${newest%.*}" $((${newest#*.} + later)) >include/linux/version.h
	quietly board_make -C project KDIR="$(kernel patched)" \
		NOSTDINC_FLAGS="-nostdinc -I$work/include"
	mkdir -p extra/later-$later
	cp project/drivers/nand/esmt-hynix-nand.ko extra/later-$later
done
assert_boots_with extra run=guest/scripts/newer-kernel.sh
