#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Removes what no run has used for three weeks from the cache.
set -eu

top=$(cd "$(dirname "$0")/../.." && pwd)
. "$top/tests/board/common.sh"

# cached() truncates an entry's lock at each use, and holds it while building.
for lock in "$cache"/*.lock; do
	[ -n "$(find "$lock" -mtime +21 2>/dev/null)" ] || continue
	flock -n "$lock" rm -rf "${lock%.lock}" "${lock%.lock}.log" "$lock" || :
done
