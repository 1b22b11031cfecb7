# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The guest's half of tests/demo.sh: uses the part $1 and prints its row.

# One partition keeps the run short; the whole chip tells its size.
start_chip "$1"
plug_chip "$part" named
use_mtd 0
if [ "$family" = nor ]; then
	row="$((size >> 20)) MiB|-|8-64 KiB|-"
	blocks=6
else
	row="$((size >> 20)) MiB|$page+$oob|$((block >> 10)) KiB"
	row="$row|$(attr ecc_strength)/$(attr ecc_step_size)"
	blocks=$((page > 512 ? 72 : 144))
fi
unplug
plug_small $blocks
bad=-
if [ "$family" != nor ]; then
	bad=$(attr bad_blocks)
	assert_eq "factory bad blocks found" "$bad" 2
fi

step "erase and test"
quietly flash_erase "$dev" 0 0
if [ "$family" = nor ]; then
	pattern 1 20000 >image
	quietly flashcp image "$dev"
else
	quietly nandtest -l $((8 * block)) "$dev"
	assert_eq "ECC failures" "$(attr ecc_failures)" 0
fi

step "files, read back after a new probe"
make_fs "$fs"
store_files 1 $((page > 1 ? 150000 : 10000))
unmount_fs
unplug
plug_small $blocks
mount_fs "$fs"
check_files
unmount_fs

# The console must not cut into this line.
dmesg -n 1
echo "ROW: $(driver_of "$part")|$row|$bad|$fs"
