# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# An invented relative of each family, of another size and ID, is one row in the driver and
# one in the model. The F59L has one plane, and both NANDs have two row cycles.
# shellcheck source=tests/host/lib/host.sh
. "$(dirname "$0")/lib/host.sh"

# add_row FILE PATTERN: puts standard input below the line that matches.
add_row() {
	assert_eq "lines in $1 that match $2" "$(grep -c "$2" "$1")" 1
	sed -i "/$2/r /dev/stdin" "$1"
}

copy_drivers project
copy models "$top/tests/models/"
rm -r models/bch models/wires

add_row project/drivers/nand/f59l/core.c 'f59l_parts\[\] = {' <<'EOF'
	{ .compatible = "esmt,f59l1g00xx", .data = &(const struct f59l_part){
		.common = {
			.id = {
				.name = "F59L1G00XX",
				.id = { 0xc8, 0xd1, 0x80, 0x95, 0x7b }, .id_len = 5,
				.chipsize = 128, .erasesize = SZ_128K,
				.pagesize = SZ_2K, .oobsize = 64, .ecc = NAND_ECC_INFO(4, SZ_512),
			},
			.markers = NAND_BBM_FIRSTPAGE | NAND_BBM_SECONDPAGE,
			.timings = { .nearest_mode = 4, .t_als = 12, .t_cls = 12, .t_ds = 12 },
			.read_us = 25, .program_us = 400, .erase_us = 3000,
		},
		.is_twin = f59l_answers_onfi,
	} },
EOF
add_row project/drivers/nand/hy27/core.c 'hy27_parts\[\] = {' <<'EOF'
	HY27_PART("hynix,hy27us0825xx", "HY27US0825XX", 0x75, 32, 8, 3V3, 12),
EOF
add_row project/drivers/nor/parts.h '^ \*\/' <<'EOF'
F49L800_PART(f49l400xx, "F49L400XX", 0x22b7, REGION(0, SZ_8K, 4), REGION(0x8000, SZ_32K, 15))
EOF

add_row models/nand/parts.c ' parts\[\] = {' <<'EOF'
	{
		.name = "f59l1g00xx", .sheet = F59L2G81LA, .one_plane = true,
		.id = { 0xc8, 0xd1, 0x80, 0x95, 0x7b }, .id_len = 5,
		.main = 2048, .spare = 64, .block_pages = 64, .blocks = 1024,
		.ac = f59l2g81la_ac, .id_access = 20,
		.read = US(25, 25), .program = US(400, 950), .erase = US(3000, 10000),
		.cache_read = US(3, 30),
	},
	{ .name = "hy27us0825xx", .id = { 0xad, 0x75 }, .marker = 5, HY27_ARRAY(2048), HY27_3V3 },
EOF
add_row models/nor/chip.c ' parts\[\] = {' <<'EOF'
	{ "f49l400xx", 0x22b7, { 0, 8, 16, 24, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352,
				 384, 416, 448, 480, 512 } },
EOF

quietly board_make -C project KDIR="$(kernel patched)"
quietly board_make -C "$(kernel stock)" M="$work/models" modules
modules=$(cd "$top/build/$LINUX/root" && echo patched/lib/modules/*)
mkdir -p "extra/$modules"
mkdir -p extra/project/tests
cat "$top/tests/parts" - >extra/project/tests/parts <<'EOF'
f59l1g00xx nand esmt f59l
hy27us0825xx nand hynix hy27
f49l400xx nor esmt f49l800
EOF
find project models -name '*.ko' -exec cp -t "extra/$modules" {} +
assert_boots_with extra run=guest/scripts/new-part.sh
