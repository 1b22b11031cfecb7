# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# One seeded schedule of faults under the unmodified kernel and under ours, for
# tests/cases/all/never-worse.sh. tests/guest/tools/episodes.c runs the schedule, and
# prints a ledger: for each episode, what it has lost.
#
#   probe       the next probe failed
#   warned      the kernel printed a warning
#   wrong       reads that gave wrong data, or none, without an error
#   back        removed items that have returned
#   gone        items that are wrong after the next probe, or no longer in the cells
#   refused     items that then give an error, and are still in the cells
#   unwritable  nothing could then be stored
#   failed      requests that failed before that probe, as on a read-only filesystem
#   blocks      good blocks that were retired

# faults_start CHIP SEED [OPTION...]
faults_start() {
	seed=$2 first=0 last=20 stores='raw jffs2 ubifs' named=no controller='' kernel=''
	_chip=$1 _options='' _stores='' kinds='' _more=''
	shift 2
	for _option; do
		case $_option in
		faults) ;;
		episodes=*) last=$((${_option#*=} - 1)) ;;
		only=*) first=${_option#*=} ;;
		raw | jffs2 | ubifs) _stores="$_stores $_option" ;;
		wear | rot | passing | lasting | dip | stall | suspend) kinds="$kinds $_option" ;;
		named) named=yes ;;
		continuous) _more=$SPI_NAND_CONTINUOUS ;;
		real-*) controller=${_option#real-} ;;
		*) _options="$_options $_option" ;;
		esac
	done
	case " $* " in *' only='*) last=$first ;; esac

	compare_chip "$_chip"
	family=$(family_of "$part")
	# shellcheck disable=SC2086
	compare_options $_options
	properties="$properties $_more"
	[ "$family" != nor ] || stores='raw jffs2'
	stores=${_stores:-$stores}

	# The first partition keeps the factory's bad blocks out of the others.
	ubifs_blocks=$((pages == 32 ? 40 : 18))
	layout="8 8 9 $((ubifs_blocks + 12)) 32"
	[ "$family" != nor ] || layout='1 4 7'
	# shellcheck disable=SC2046
	layout=$(for _blocks in $layout; do echo $((_blocks * pages * main)); done)

	case $family in
	nand) host="$host sim,power-off-in-suspend;" ;;
	spi_nand) sim suspend-cuts-power 1 ;;
	esac
	[ -z "$controller" ] || faults_borrow_controller
	: >stock-violations
	# A dip ends continuous read mode, and the host cannot know until it has read on.
	[ -z "$_more" ] || echo address >stock-violations
	dmesg -n 1
}

# Takes the nodes of one of the kernel's controller drivers from its own case.
faults_borrow_controller() {
	# shellcheck disable=SC2317
	real_nand_case() { ecc=$2 width=8 strength=1; }
	set -- "$part" engine
	# shellcheck source=/dev/null
	. "/project/tests/cases/controllers/$controller.sh"
	more_properties="$properties $host"
}

faults_halt() {
	[ -z "$controller" ] || real_unplug
	compare_halt
}

# faults_boot stock|patched: the unmodified kernel takes the NOR for AMD's.
faults_boot() {
	faults_halt
	use_kernel "$1"
	modprobe -a jffs2 ubi ubifs lzo
	# What a filesystem leaked on an error path shows only now, and is not the next kernel's.
	dmesg -c | grep -E "$WARNING_LINES" || :
	kernel=$1 _binding=unnamed _driven=0
	if [ "$kernel $ours" = 'patched yes' ]; then
		load_driver "$part"
		_driven=1
		[ "$named" = no ] && [ "$family" != nor ] || _binding=named
	fi
	case $family,$kernel in
	nor,stock) sim id 0x0001 0x225b ;;
	nor,patched) sim id 0x5a8c 0x225b ;;
	esac

	if [ -n "$controller" ]; then
		real_plug $_binding
	else
		# shellcheck disable=SC2086
		plug_chip "$part" $_binding "$properties $(partitions $layout)" "$host"
	fi
	use_mtd 1
	[ "$family" = nor ] || compare_open
}

# Makes and saves the cells that each episode starts from.
faults_prepare() {
	for _device in /dev/mtd[1-4]; do
		quietly flash_erase "$_device" 0 0
	done
	case $stores in
	*ubifs*)
		quietly ubiformat -y /dev/mtd3
		quietly ubiattach -m 3 -d 0 --max-beb-per1024 1
		quietly ubimkvol /dev/ubi0 -N data -S "$ubifs_blocks"
		quietly ubimkvol /dev/ubi0 -N plain -S 1
		quietly ubidetach -d 0
		;;
	esac
	episodes "$family" "$spare" "raw $stores" fill
	sim save
	clear_log
}

# faults_run LEDGER
faults_run() {
	episodes "$family" "$spare" "$stores $kinds" "$seed" "$first" "$last" >"$1" || {
		# After a crash in a filesystem, the usual power-off would wait for ever.
		dmesg | tail -n 40
		(fail "the schedule ended after: $(tail -n 1 "$1")") || (fail_with_replay) || poweroff -nf
	}
	assert_eq episodes "$(wc -l <"$1")" $((last - first + 1))
}

# Two kernels that met no fault would agree too. Ours may sleep where the other polls.
assert_struck() {
	awk -v lone=$((first == last)) -v ours="$([ "$kernel" = stock ] || echo 1)" '
		{ drawn[$3]++; struck[$3] += $4 == "struck=1"; all += $4 == "struck=1" }
		END {
			for (kind in drawn) {
				printf "%s %d/%d ", kind, struck[kind], drawn[kind]
				if (kind != "stall" && drawn[kind] >= 3 && !struck[kind])
					missed = 1
			}
			print "struck"
			exit !lone && (missed || all * 2 < NR)
		}' "$1" || fail "too few faults have struck"
}

# faults_worse OURS STOCK: the episodes in which ours has lost more. The losses come in
# ranks. One of a lower rank is a fair price only for less of a higher one.
#
# Our drivers make two trades the other way, which are counted apart:
# - UBI stays writable under a lasting bus error only by retiring good blocks, one after
#   the other. They stop that, and so fail requests.
# - On an HY27 by ID without a ready pin, they refuse data for a block whose erase has
#   failed, and do not retire it. If a program there fails too, nandwrite -m would have.
#
# JFFS2 picks the block to collect by the clock. So where a lasting bus error leaves it
# unwritable under both kernels, chance decides how many requests and blocks it took first.
faults_worse() {
	_refuses=0
	case $part,$named,$host in
	hy27*,no,*no-ready-pin*) _refuses=1 ;;
	esac
	awk -v refuses=$_refuses -v ranks='probe,warned,wrong,back,gone refused unwritable failed blocks' '
		function is_trade(loss) {
			if ($2 == "ubifs" && $3 == "lasting")
				return loss == "failed" && lost["blocks"] < stock[$1, "blocks"]
			return refuses && $2 == "raw" && /erase [0-9]+: wear [0-9]/ &&
				loss ~ /unwritable|failed/
		}
		function verdict(   rank, names, r, n, better) {
			for (r = 1; r <= split(ranks, rank, " ") && !better; r++)
				for (n = 1; n <= split(rank[r], names, ","); n++) {
					if (names[n] == "failed" && $2 $3 == "jffs2lasting" &&
					    lost["unwritable"])
						return "same"
					if (lost[names[n]] > stock[$1, names[n]])
						return is_trade(names[n]) ? "trade" : names[n]
					if (names[n] != "warned" && lost[names[n]] < stock[$1, names[n]])
						better = 1
				}
			return better ? "better" : "same"
		}
		{
			for (i = 5; $i != ":"; i++) {
				split($i, pair, "=")
				lost[pair[1]] = pair[2] + 0
				if (!mine)
					stock[$1, pair[1]] = pair[2] + 0
			}
		}
		!mine { line[$1] = $0; next }
		{ found = verdict(); count[found]++ }
		found in lost {
			print "WORSE in " found ":\n  stock " line[$1] "\n  ours  " $0
			worse++
		}
		END {
			printf "ours is better in %d, the same in %d, trades in %d, and is worse in %d\n",
				count["better"], count["same"], count["trade"], worse
			exit worse > 0
		}' "$2" mine=1 "$1"
}

# faults_case CHIP SEED [OPTION...]
faults_case() {
	faults_start "$@"

	step "the unmodified kernel meets the faults"
	faults_boot stock
	faults_prepare
	_strength=$(attr ecc_strength)
	faults_run stock
	assert_struck stock

	step "ours meets the same faults"
	faults_boot patched
	assert_eq "ECC strength" "$(attr ecc_strength)" "$_strength"
	[ "$named" = no ] || faults_prepare
	faults_run ours
	assert_struck ours

	step "what each has lost"
	[ "$first" != "$last" ] || cat stock ours
	faults_worse ours stock ||
		fail "worse than the unmodified kernel; the option only=N shows episode N's log"
	faults_halt
}
