# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154,SC2034
# A board takes the patches and modules, with its device tree unchanged, and later
# goes back. Before each move the chip ages, and both kernels look at the same cells.
# Ours reads every page and file that the unmodified kernel reads, and calls no
# other block bad unless it was marked. The unmodified kernel reads what ours wrote.
#
# Arguments: a part, or another maker's chip (small-page, onfi, other-spi), for
# which no module of ours is loaded; a seed; and any of
#   bbt    nand-on-flash-bbt
#   bch    software BCH in place of Hamming
#   soft   software BCH in place of the SPI-NAND's own ECC
#   jffs2  a JFFS2 partition too
#   harsh  the filesystems get flips that destroy data, as the raw images always do
#   raw    no filesystem, for a format whose ECC overwrites the markers
#   NAME   the controller's property "sim,NAME"
#
# With the option "faults", both kernels meet one seeded schedule of faults instead, and
# ours never loses more: see tests/guest/lib/compare-faults.sh. The part may then be
# f49l800ba too. Beside bbt, bch, soft and NAME, the options are
#   episodes=N         the schedule's length
#   only=N             that episode alone, with the kernel's log
#   named              ours has the chip's name, and formats for itself
#   continuous         esmt,continuous-read
#   raw, jffs2, ubifs  only these stores
#   wear, rot, passing, lasting, dip, stall, suspend
#                      only these kinds of fault
#
# each: f59l4g81ca,2,bbt,steps
# each: onfi,7,bbt,bch
# more: hy27us16121m,32,raw,no-ready-pin
# append: printk.devkmsg=on
# smoke: hy27us08121m,9,bbt
# soak: @f59l,10,harsh,jffs2 @f59l,11,bbt,bch,no-ready-pin @f59l,12,ecc-engine
# soak: @f59l,13,legacy,bbt,harsh f59l2g81la,14,bbt,toggles-ce,jffs2 f59l4g81ca,15,bch
# soak: hy27us08121m,16,steps,jffs2 hy27ss08121m,17,harsh,jffs2 hy27ss08121m,18,ecc-engine
# soak: hy27us16121m,20,raw
# soak: hy27us16121m,21,raw,bbt,legacy hy27ss16121m,22,raw,bbt,steps
# soak: f50d4g41xb,23,jffs2,plain f50d4g41xb,24,harsh,mapped f50d4g41xb,25,splits
# soak: f50d4g41xb,26,fixed-clock,harsh,jffs2
# soak: small-page,27,legacy,jffs2 small-page,28,harsh,no-ready-pin onfi,29,harsh,jffs2
# soak: onfi,30,ecc-engine,no-ready-pin other-spi,31,harsh,jffs2,plain
#
# each: f59l2g81la,1,faults,skip-bbt-scan,episodes=21
# each: hy27us08121m,1,faults,skip-bbt-scan,episodes=33
# each: f59l4g81ca,2,faults,named,bch,skip-bbt-scan,wear,ubifs,episodes=4
# each: f50d4g41xb,1,faults,episodes=12 f49l800ba,1,faults,episodes=6
# more: hy27us08121m,3,bbt,legacy
# more: f59l2g81la,1,jffs2 hy27ss16121m,4,ecc-engine f50d4g41xb,5 small-page,6,bbt,steps
# more: other-spi,8 hy27us08121m,19,toggles-ce,no-ready-pin
# more: hy27us08121m,1,faults,skip-bbt-scan,passing,jffs2,episodes=10
# more: hy27us08121m,2,faults,skip-bbt-scan,passing,ubifs,episodes=10
# more: small-page,1,faults,skip-bbt-scan,episodes=33 other-spi,1,faults,episodes=15
# soak: f59l2g81la,40,faults,skip-bbt-scan,episodes=198
# soak: f59l2g81la,41,faults,bbt,no-ready-pin,episodes=66
# soak: f59l2g81la,42,faults,named,ecc-engine,skip-bbt-scan,episodes=66
# soak: f59l4g81ca,43,faults,steps,skip-bbt-scan,episodes=99
# soak: f59l4g81ca,44,faults,named,bch,skip-bbt-scan,episodes=99
# soak: hy27us08121m,45,faults,named,skip-bbt-scan,episodes=198
# soak: hy27ss08121m,46,faults,no-ready-pin,toggles-ce,skip-bbt-scan,episodes=132
# soak: hy27us08121m,47,faults,bbt,legacy,wear,rot,suspend,episodes=45
# soak: hy27ss16121m,48,faults,ecc-engine,skip-bbt-scan,episodes=99
# soak: f50d4g41xb,49,faults,episodes=99 f50d4g41xb,50,faults,named,continuous,episodes=66
# soak: f50d4g41xb,56,faults,soft,rot,episodes=12
# since: 5.11 soft
# soak: f49l800ba,51,faults,episodes=96 f49l800ba,52,faults,double-reads,episodes=32
# soak: small-page,53,faults,skip-bbt-scan,episodes=132 onfi,54,faults,bbt,episodes=66
# soak: other-spi,55,faults,plain,episodes=33

trap '[ $? -eq 0 ] || fail_with_replay' EXIT
case " $* " in
*' faults '*)
	faults_case "$@"
	return
	;;
esac
compare_start "$@"

step "the unmodified kernel writes"
compare_boot stock
compare_write 0
compare_age 1

step "the unmodified kernel reads the aged chip"
compare_boot stock
compare_survey stock-1
compare_rewind

step "ours reads the same cells"
compare_boot patched
compare_survey patched-1
assert_no_worse patched-1 stock-1

step "ours writes"
compare_write 1
compare_age 2

step "ours reads the chip, aged again"
compare_probe patched
if [ ! -c /dev/mtd0 ] && [ -z "$filesystems" ]; then
	step "we lose the probe only if the unmodified kernel does"
	assert_table_lost
	compare_probe stock
	assert_table_lost
	return
fi
compare_open
compare_survey patched-2
compare_rewind

step "back on the unmodified kernel"
compare_boot stock
compare_survey stock-2
assert_no_worse patched-2 stock-2
assert_way_back stock-2 patched-2
compare_halt
