#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Fails if a module in NEW has lost or changed an export that it has in OLD:
# the kernel's other modules would refuse to load on top of it.
#
# usage: compare-crcs.sh OLD-Module.symvers NEW-Module.symvers
set -eu

awk -F '\t' '
	{ sub(/.*\//, "", $3) }
	FILENAME == ARGV[1] { old[$2] = $1; owner[$2] = $3; next }
	{ new[$2] = $1; rebuilt[$3] = 1 }
	END {
		for (name in old) {
			if (!(owner[name] in rebuilt))
				continue
			if (!(name in new))
				print "error: " owner[name] " no longer exports " name >"/dev/stderr"
			else if (new[name] != old[name] "")
				print "error: the CRC of " name " in " owner[name] " changed" >"/dev/stderr"
			else {
				same++
				continue
			}
			failed = 1
		}
		if (!failed)
			print "  CRC     " same + 0 " exports unchanged"
		exit failed
	}' "$1" "$2"
