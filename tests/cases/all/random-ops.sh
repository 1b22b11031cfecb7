# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Random MTD calls from three processes at once give what a plain reference
# says. Arguments: set-up, seed, operations for each process.
# each: f59l2g81la,1,200 hy27us08121m,1,200 f50d4g41xb,1,200 f49l800ba,1,200
# each: f59l4g81ca-pairs,1,200
# more: f59l4g81ca,1,200 hy27ss16121m,1,200
# more: hy27ss08121m,1,200 hy27us16121m,1,200 f49l800ua,1,200 f59l2g81la-pairs,1,200
# arm64: @families,4,200 f59l4g81ca-pairs,4,200
# armhf: f59l2g81la,5,200
# stock: f50d4g41xb,2,200
# smoke: f59l2g81la,2,100 f49l800ba,2,100
# soak: @parts,3,3000 f59l2g81la-pairs,3,3000 f59l4g81ca-pairs,3,3000

start_chip "$1"
plug_small 16
# Refusals are logged.
dmesg -n 1
random-ops "$2" "$3" "$(lockable_bytes)" || {
	dmesg | tail -n 30
	fail_with_replay
}
