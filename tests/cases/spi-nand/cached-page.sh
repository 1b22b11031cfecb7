# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# more-stock:
# A read that goes on in the page where the last one ended takes it from the
# chip's cache, unless the cache or the page may have changed.

# part OFFSET LENGTH LOADS [RESULT]: the right data, for so many PAGE READ commands.
part() {
	tail -c +$(($1 + 1)) image | head -c "$2" >piece
	sim clear page-read
	assert_holds piece $((block + $1)) "${4:-0}"
	assert_eq "pages loaded for $2 bytes at $1" "$(counter page-read)" "$3"
}

# across COMMAND...: it comes between two parts of a page.
across() {
	step "$*"
	part 0 100 1
	quietly "$@"
	part 100 100 1
}

start_chip f50d4g41xb
spi_nand_probe named
pattern 1 65536 >image
write_file image "$block"
pattern 2 4096 >other
write_file other 0

step "each page is loaded once"
part 0 4144 2
part 4144 4144 1
part 8288 8 0
part 9000 8 0

step "the same bytes again come from the array"
sim flip 66 0 0
part 9000 8 1
assert_eq "flips counted" "$corrected" 3

step "each part reports the page's flips"
flip_bits 67 0 7
part 12288 100 1 "$EUCLEAN"
part 12388 100 0 "$EUCLEAN"
assert_eq "flips counted" "$corrected" 8

step "a page that failed is not kept"
flip_bits 68 0 9
assert_call "$EBADMSG" read $((block + 16384)) 100
flip_bits 68 0 9
part 16484 100 1

across write_file other $((2 * block))
across assert_call 0 erase $((2 * block)) "$block"
across assert_call 0 markbad $((7 * block))
across nanddump -n -l 4096 -f dump "$dev"
across flash_otp_dump -u "$dev"
across suspend_and_resume
sim suspend-cuts-power 1
across suspend_and_resume

step "a load that fails halfway"
part 0 100 1
sim bus-error 1 1 1
write_file other $((2 * block)) "$EIO"
part 100 100 1

step "a raw read does not get the corrected page"
part 8192 100 1
quietly nanddump -n -s $((block + 8192)) -l 4096 -f dump "$dev"
assert_eq "bytes that differ" "$(cmp -l -n 4096 dump image 0 8192 | wc -l)" 1

step "a restart leaves the first page in the cache"
part 0 100 1
sim dip 0 1
part 100 100 1
assert_log 'the chip has restarted'

step "also while the whole chip is locked, when it does not show"
unplug
plug_chip f50d4g41xb named 'esmt,locked-range = <0 0x20000000>;'
use_mtd 0
part 0 100 1
sim dip 0 1
part 100 100 1

step "a continuous read"
spi_nand_probe named "$SPI_NAND_CONTINUOUS"
part 0 100 1
assert_call 0 read $((block + 32768)) 32768
assert_eq "continuous reads" "$(counter continuous-read)" 1
part 100 100 1

step "the page itself is erased, and written"
assert_call 0 erase "$block" "$block"
blank 4096 >image
part 200 100 1
cp other image
write_file image "$block"
part 300 100 1

linux_since 5.11 || return 0
step "a host's ECC engine gets a page of its own each time"
spi_nand_probe named "$SPI_NAND_BCH"
assert_call 0 erase "$block" "$block"
write_file image "$block"
across true
