# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# each: plain
# more: async worker
# more-stock: plain
# timeout: 120
# A driver that reads the flash in its suspend and resume callbacks gets its data,
# also if its device is older than the MTD device and so resumes before it.

start_chip f50d4g41xb
spi_nand_probe "$SPI_NAND_ANY"
pattern 1 8192 >data
write_file data 0
modprobe flashsim-pm-reader
echo "reader { compatible = \"sim,pm-reader\"; sim,$1; };" | plug
unbind_chip
bind_chip

for cuts in 0 1; do
	step "the supply is cut: $cuts"
	clear_log
	sim suspend-cuts-power $cuts
	suspend_and_resume

	# A worker cannot be told from writeback, and waits in vain for a while.
	[ "$1" = worker ] && seconds=10 || seconds=0
	assert_log "pm-reader: result 0, bytes $(hex_at data 4096 8), after $seconds s" 2
	assert_log 'the chip has restarted' 0
	assert_call 0 erase "$block" "$block"
done
