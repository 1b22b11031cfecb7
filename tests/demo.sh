#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Uses each of the nine parts on the test board and prints a table of them, or
# leaves the user at a shell on the board.
#
# usage: demo.sh [shell]
set -eu

top=$(cd "$(dirname "$0")/.." && pwd)
. "$top/tests/board/common.sh"

logs=$top/build/logs

case $* in
"" | shell) ;;
*) die "usage: $0 [shell]" ;;
esac

image=$("$top/tests/board/image.sh" "${LINUX:-$DEFAULT_KERNEL}")
if [ $# -gt 0 ]; then
	export REAL_IDLE=on
	exec "$top/tests/board/boot.sh" "$image" run=guest/shell.sh loglevel=4
fi

# print_row CELLS: the cells have "|" between them.
print_row() (
	IFS='|'
	# shellcheck disable=SC2086
	printf '%-13s %-11s %7s  %-8s  %-8s  %-5s  %3s  %-5s  %s\n' $1
)

cat <<EOF

Each part is probed, erased and tested. Then files are written to it, and
compared after a new probe. ECC is in bits per so many bytes. Each NAND model
has two factory bad blocks.

EOF
print_row "Part|Module|Size|Page+OOB|Block|ECC|Bad|Files|Result"

mkdir -p "$logs"
failed=0
parts=$(awk '!/^#/ { print $1 }' "$top/tests/parts")
for part in $parts; do
	log=$logs/demo_$part.log
	name=$(echo "$part" | tr '[:lower:]' '[:upper:]')
	timeout --foreground 600 "$top/tests/board/boot.sh" "$image" run=guest/demo.sh \
		args="$part" </dev/null 2>&1 | tr -d '\r' >"$log"
	if grep -qx 'VERDICT: 0' "$log"; then
		print_row "$name|$(sed -n 's/^ROW: //p' "$log")|ok"
	else
		failed=$((failed + 1))
		echo "$name failed; the console log is $log"
		{ grep 'FAILED: ' "$log" || tail -n 5 "$log"; } | sed 's/^/    /'
	fi
done

[ $failed -eq 0 ] || die "$failed parts failed"
printf '\nAll parts work, with no datasheet violation and no kernel warning.\n'
