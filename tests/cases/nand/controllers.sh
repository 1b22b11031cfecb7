# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# The main job on other people's controllers.
# each: f59l4g81ca,engine f59l2g81la,table,pairs
# each: hy27ss16121m,toggles-ce
# more: f59l2g81la,no-pin hy27us16121m,legacy-no-pin
# more: hy27ss16121m,fixed f59l4g81ca,onfi-only f59l4g81ca,no-edo f59l2g81la,steps
# more: hy27us08121m,onfi-only hy27ss08121m,mode-0 f59l4g81ca,no-pin,pairs hy27us08121m,no-pin
# more: f59l2g81la,legacy f59l4g81ca,plain hy27ss16121m,table f59l4g81ca,steps,pairs
# more: hy27us08121m,steps
# soak: @f59l,fixed f59l2g81la,onfi-only @f59l,mode-2 hy27us16121m,slow-clock
# soak: f59l4g81ca,no-pin f59l2g81la,no-pin,pairs hy27ss16121m,no-pin f59l4g81ca,legacy
# soak: hy27us08121m,legacy f59l4g81ca,legacy-no-pin hy27us08121m,plain
# soak: f59l2g81la,no-cache,pairs f59l2g81la,engine hy27us08121m,engine hy27ss16121m,engine
# soak: @f59l,table hy27us08121m,table f59l4g81ca,steps f59l2g81la,steps,pairs
# soak: hy27ss16121m,steps f59l2g81la,toggles-ce,pairs hy27us08121m,toggles-ce

chip='' host=''
case $2 in
fixed) host='sim,fixed-timings;' ;;
onfi-only) host='sim,onfi-modes-only;' ;;
mode-*) host="sim,max-mode = <${2#mode-}>;" ;;
no-edo) host='sim,min-cycle-ns = <30>;' ;;
slow-clock) host='sim,min-cycle-ns = <100>;' ;;
no-pin) host='sim,no-ready-pin;' ;;
legacy | steps | toggles-ce) host="sim,$2;" ;;
legacy-no-pin) host='sim,legacy; sim,no-ready-pin;' ;;
plain) host='sim,no-cache; sim,no-planes;' ;;
no-cache) host='sim,no-cache;' ;;
engine) host='sim,ecc-engine;' ;;
table) chip='nand-on-flash-bbt;' ;;
*) unknown_argument ;;
esac

start_chip "$1" "${3:-}"
# Only that kind of chip minds CE#.
[ "$2" != toggles-ce ] || ! is_hy27 || sim row-read 1
nand_main_job ubifs named "$chip" "$host"
assert_driven yes
assert_eq "spare bytes" "$oob" $((spare * planes))
assert_range "ECC strength" "$(attr ecc_strength)" "$strength" 8

step "a block that is marked stays bad"
assert_call 0 markbad $((9 * block))
nand_probe named "$chip" "$host"
assert_call 1 isbad $((9 * block))
assert_eq "bad blocks" "$(attr bad_blocks)" 3
nand_cells "$(nand_row $((9 * pages)))" >cells
assert_eq "marker" "$(hex_at cells $((main + marker)) 1)" 00

case $1,$2 in
hy27*,onfi-only)
	# No ONFI mode is slow enough for it, and the user must hear of that.
	assert_log 'ONFI mode 0'
	assert_violation tAR
	;;
*,engine)
	# The controller's engine wins over the software one.
	assert_range "ECC strength" "$(attr ecc_strength)" 4 8
	assert_eq "ECC step" "$(attr ecc_step_size)" 512
	;;
*,table)
	assert_log 'Bad block table found' 2
	;;
*,steps | *,toggles-ce)
	assert_log 'cache program'
	;;
esac
