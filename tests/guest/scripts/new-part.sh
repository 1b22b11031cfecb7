# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The main job on the parts that host/new-part has invented.

# main_job PART SIZE BLOCK FILESYSTEM [PROPERTIES]
main_job() {
	new_chip "$1" "$1"
	load_driver "$1"
	PLUG_CHIP=$1 plug_chip "$1" named "${5:-}"
	use_mtd 0
	assert_eq "size and block of $1" "$size $block" "$(($2)) $(($3))"
	if [ "$4" = ubifs ]; then
		assert_log "$(echo "$1" | tr '[:lower:]' '[:upper:]') bound by name"
		quietly nandtest -o $((size - 8 * block)) -l $((2 * block)) "$dev"
		assert_eq "bad blocks" "$(attr bad_blocks)" 2
		nand_pass_self_tests
		assert_range "cache programs" "$(counter cache-program "$1")" 1 99999
	else
		assert_works "$1"
	fi
	make_fs "$4"
	store_files 1 60000
	unmount_fs
	unplug

	PLUG_CHIP=$1 plug_chip "$1" named "${5:-}"
	mount_fs "$4"
	check_files
	unmount_fs
	assert_eq "ECC failures" "$(attr ecc_failures)" 0
	unplug
	assert_clean
	clear_log
}

main_job f59l1g00xx $((128 << 20)) 131072 ubifs 'nand-on-flash-bbt;'
assert_range "cache reads" "$(counter cache-read f59l1g00xx)" 1 99999
main_job hy27us0825xx $((32 << 20)) 16384 ubifs
main_job f49l400xx $((512 << 10)) 32768 jffs2
