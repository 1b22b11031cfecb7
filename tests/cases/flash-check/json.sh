# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# --json is JSON whatever the labels and the log hold, says what the text says, and is quick.
# with: shells
# more: busybox gnu openwrt

# assert_json FILTER VALUE
assert_json() {
	assert_eq "$1" "$(/gnu/jq -c "$1" "$OUTPUT")" "$2"
}

[ "$1" = busybox ] || userland=$1
start_chip f59l4g81ca
layout=$(partitions ubi=$((40 * 262144)) odd=$((2008 * 262144)) |
	sed 's/"odd"/"a\\"b\\\\n\\nc\\xff\\xc3\\xa4\\xed\\xa0\\x80\\t"/')
plug_chip "$part" named "nand-on-flash-bbt; $layout"
use_partition ubi
quietly ubiformat -y -e 777 "$dev"
attach_ubi
printf '/nand-controller/nand@0: x /nand-controller/nand@0: "\303\n' >/dev/kmsg
sleep 1

changes=$(chip_changes)
read -r start _ </proc/uptime
flash_check 0 --json
read -r end _ </proc/uptime
echo "RESULT: --json takes from $start to $end s"
assert_time centiseconds "$(echo "$start $end" | awk '{ print int(($2 - $1) * 100) }')" 0 99
assert_eq "programs and erases" "$(chip_changes)" "$changes"

assert_json '[.schema, .problems, (.chips | length)]' '[1,0,1]'
assert_json '.chips[0] | [.part, .confirmed, .binding]' '["esmt,f59l4g81ca",true,"name"]'
assert_json '.chips[0].geometry' '{"page":4096,"subpage":1024,"oob":256,"block":262144}'
assert_json '.chips[0].bad_blocks' '{"at_least":2,"at_most":2,"chips":1,"worst_chip":2,"limit":40}'
assert_json '.chips[0].reads' '{"corrected_bits":0,"failures":0}'
assert_json '.chips[0].partitions[0].ubi | [.max_erase_count >= 777, .reserved_blocks > 0]' '[true,true]'
assert_json '.chips[0].partitions[1].label | explode' '[97,34,98,92,110,10,99,65533,228,65533,65533,65533,9]'
assert_json '.chips[0].log[-1] | length > 0' true
assert_eq "bytes that are not UTF-8" "$(tr -d '\1-\177' <"$OUTPUT" | xxd -p)" c3a4

step "the manual has every key"
for key in $(/gnu/jq -r 'del(.chips[].fast_paths[]) | [paths[] | strings] | unique[]' "$OUTPUT"); do
	page_section flash-check JSON | grep -qF "\`$key\`" || fail "the manual lacks $key"
done

step "a worn chip with a lock"
quietly ubidetach -d 0
nand_unplug
new_chip f50d4g41xb second
load_driver f50d4g41xb
PLUG_CHIP=second plug_chip f50d4g41xb named "$(spi_nand_partitions 2 12)"
use_mtd 1
quietly ubiformat -y -e 100000 "$dev"
attach_ubi
quietly flash_lock /dev/mtd0 0 2
flash_check 1 --json
assert_json '[.findings[] | select(.status == "problem") | .topic]' '["UBI"]'
assert_json '.chips[0].partitions[1].ubi.rated_erase_count' 100000
! has_mtd_utils || assert_json '[.chips[0].partitions[].locked]' '[true,false]'
