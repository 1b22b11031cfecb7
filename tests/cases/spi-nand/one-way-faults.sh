# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Each operation that cannot be undone, with a fault at each of its transfers. Afterwards
# the files show what the chip holds, and a second try finishes the job.
# each: otp,dip,1
# more: otp,dip,0 otp,bus-error,0 otp,bus-error,1
# more: otp-lock,dip,0 otp-lock,dip,1 otp-lock,bus-error,0 otp-lock,bus-error,1
# more: permanent,dip,0 permanent,dip,1 permanent,bus-error,0 permanent,bus-error,1
# more: disable,dip,0 disable,dip,1 disable,bus-error,0 disable,bus-error,1

operation=$1 fault=$2

request() {
	case $operation in
	otp) otp_write_file 3500 file ;;
	otp-lock) echo y | flash_otp_lock -u "$dev" 0 40960 ;;
	permanent) spi_nand_set permanent_lock 4-11 ;;
	disable) spi_nand_set permanent_lock_disabled forever ;;
	esac
}

# Sets $done to yes or no.
compare_files() {
	done=no
	case $operation in
	otp)
		! otp_is wanted || done=yes
		;;
	otp-lock)
		assert_spi_nand_file otp_locked "$(spi_nand_register otp-locked)"
		[ "$_value" = 0 ] || done=yes
		;;
	disable)
		assert_spi_nand_file permanent_lock_disabled "$(spi_nand_register protect-disabled)"
		[ "$_value" = 0 ] || done=yes
		;;
	permanent)
		case $(spi_nand_register groups) in
		0) blocks= ;;
		2) blocks=4-7 ;;
		6) blocks=4-11 done=yes ;;
		*) fail "other blocks are locked" ;;
		esac
		assert_spi_nand_file permanent_lock "$blocks"
		assert_spi_nand_file protected_blocks "$blocks"
		[ $done = yes ] || assert_call 0 erase $((8 * block)) "$block"
		;;
	esac
}

# Nothing but what was asked for has changed.
assert_no_more() {
	assert_eq "programs of the array" "$(counter program)" 0
	for kind in otp:otp-program otp-lock:otp-lock permanent:protect disable:protect-disable; do
		[ "${kind%:*}" = "$operation" ] || assert_eq "$kind" "$(counter "one-way-${kind#*:}")" 0
	done
}

start_chip f50d4g41xb
spi_nand_probe named '' '' 16
echo 1 >/sys/module/f50d4g41xb/parameters/allow_permanent_lock
pattern 1 1500 >file
{ blank 3500 && cat file && blank $((40960 - 5000)); } >wanted
dmesg -n 1

position=0
while :; do
	step "$fault after $position transfers"
	sim clear "$fault"
	case $fault in
	dip) sim dip $position "$3" ;;
	*) sim bus-error $position 1 "$3" ;;
	esac
	request >"$OUTPUT" 2>&1 && succeeded=yes || succeeded=no
	sim dip -1 0
	sim bus-error 0 0 0

	compare_files
	[ "$succeeded" = no ] || assert_eq "done, after a success" $done yes
	if [ "$fault" = dip ]; then
		# No driver can help sending a command or two to a chip that has just restarted.
		for kind in busy write-enable; do
			sim clear $kind
		done
	fi

	quietly request
	compare_files
	assert_eq "done, after the second try" $done yes
	assert_spi_nand_idle
	[ "$(counter "$fault")" = 1 ] || break

	position=$((position + 1))
	sim renew-one-way
	if [ "$operation" = permanent ]; then
		echo spi0.0 >"$SPI_NAND_DRIVER/unbind"
		echo spi0.0 >"$SPI_NAND_DRIVER/bind"
	fi
done

assert_no_more
assert_range "transfers" $position 20 999
