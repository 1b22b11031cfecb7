# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The schedules of faults of all/never-worse, under the kernel's own controller drivers
# and their ECC engines. The arguments are those of that case, with the option real-NAME
# for the driver.
# each: f59l2g81la,1,real-atmel,no-ready-pin,raw,stall,episodes=5
# soak: f59l2g81la,2,real-atmel,no-ready-pin,episodes=33
# soak: f59l2g81la,3,real-sunxi,raw,ubifs,episodes=22
# append: printk.devkmsg=on

trap '[ $? -eq 0 ] || fail_with_replay' EXIT
faults_case "$@"
