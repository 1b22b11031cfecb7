# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A controller agrees to a command or a timing and then does something else. Each
# is checked before it is relied on, so no data is lost, and one line says so.
# each: f59l2g81la,read f59l4g81ca,write f59l2g81la,write f59l2g81la,erase f59l4g81ca,timings

case $2 in
read) host='sim,drops = [31 3f];' line='cache read' ;;
write) host='sim,drops = [15];' line='cache program' ;;
erase) host='sim,merges-erases;' line='two-plane erase' ;;
timings) host='sim,no-edo;' line='25 ns cycle' ;;
esac

nand_start "$1"
nand_probe unnamed '' "$host" 12

for seed in 1 2 3; do
	step "round $seed"
	assert_call 0 erase $((8 * block)) $((2 * block))
	pattern $seed $((2 * block)) >data
	# Pages that prove nothing come first.
	case $seed,$2 in
	1,read | 1,write) blank $((2 * page)) | dd of=data conv=notrunc status=none ;;
	esac
	write_file data $((8 * block))
	assert_holds data $((8 * block))
	# The first try of a command that does not arrive breaks the chip's rules.
	[ $seed -gt 2 ] || forget_violations
done
assert_log "nand@0: .*(fails|ignores).*$line"
