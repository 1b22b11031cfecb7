# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# A controller agrees to a command or a timing and then does something else. Each
# is checked before it is relied on, so no data is lost, and one line says so.
# each: f59l2g81la,read f59l2g81la,write f59l2g81la,erase f59l4g81ca,timings
# each: f59l2g81la,late-data
# more: f59l4g81ca,write f59l2g81la,read,pairs
# more: f59l4g81ca,read,pairs @f59l,write,pairs @f59l,erase,pairs @f59l,planes,pairs
# more: f59l2g81la,late-data,pairs hy27us08121m,write

binding=unnamed
case $2 in
read) host='sim,drops = [31 3f];' line='cache read' path=cache-read ;;
write) host='sim,drops = [15];' line='cache program' path=cache-program ;;
erase | late-data) host='sim,merges-erases;' line='two-plane erase' path=two-plane ;;
planes) host='sim,drops = [11];' line='two-plane program' path=two-plane ;;
timings) host='sim,no-edo;' line='25 ns cycle' path= ;;
*) fail "there is no run '$2'" ;;
esac

start_chip "$1" "${3:-}"
[ "$planes" -eq 1 ] && ! is_hy27 || binding=named
nand_probe $binding '' "$host" 12

if [ "$2" = late-data ]; then
	step "blocks whose first pages are blank"
	pattern 1 "$page" >data
	blank "$page" >erased
	write_file data $((8 * block + page))
	write_file data $((9 * block + page))
	assert_call 0 erase $((8 * block)) $((2 * block))
	assert_holds erased $((8 * block + page))
	assert_holds erased $((9 * block + page))
fi

# This controller spoils a pair's two-plane reads too, so its erase must come first.
if [ "$line" = 'two-plane erase' ]; then
	pattern 1 $((2 * block)) >data
	write_file data $((8 * block))
fi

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
[ -z "$path" ] || assert_eq state "$(nand_state "$path")" 'off, it failed its self-test'
