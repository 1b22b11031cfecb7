# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034,SC2154
# The A/B recipes with Debian's RAUC and SWUpdate. After a power cut, a dip or a worn block at
# a seeded moment, every slot that may boot is whole, no success was false, and the update can
# be repeated. Arguments: the tool, the set-up, and rounds of those three faults.
# with: updates
# append: bdev_allow_write_mounted=1
# timeout: 1800
# more: raucb,f50d4g41xb,1 raucb,f59l2g81la,1 raucb,f49l800ba,1
# more: swu,f50d4g41xb,1 swu,f59l2g81la,1 swu,f49l800ba,1
# soak: raucb,f50d4g41xb,4 raucb,f59l4g81ca,4 raucb,hy27us16121m,4 raucb,f49l800ua,4
# soak: swu,f50d4g41xb,4 swu,f59l4g81ca,4 swu,hy27us16121m,4 swu,f49l800ua,4

bundle=/tmp/host/new.$1 rounds=$3
new_product "$2"
load_driver "$part"
layout='kernel-A=4 kernel-B=4 env-1=1 env-2=1' length=$((block + 5000)) slot_type=nand
case $part in
f49l*) other_partitions="$other_partitions ubi=0xc00000" length=6000 slot_type=nor ;;
f50d*) layout="$layout ubi=48" properties='esmt,locked-range = <0 0x200000>;' ;;
hy27*) layout="$layout ubi=200" ;;
*) layout="$layout ubi=48" ;;
esac

# boot SLOT
boot() {
	# shellcheck disable=SC2086
	boot_product named $layout
	use_partition ubi
	attach_ubi --max-beb-per1024 2
	use_partition env-1
	/bin/udevadm settle
	echo "rauc.slot=$1" >cmdline
}

# The board loses its supply, and gets it back.
power_cycle() {
	sim when never
	sim cut 0 0
	halt_product
	sim cut-unseen 0
	sim power-returns 0
	sim power-on
}

# holds SLOT FOLDER: both of the slot's images are the ones in that folder.
holds() {
	nanddump -q --bb=skipbad "/dev/mtd/by-name/kernel-$1" | cmp -s -n $length - "$2/kernel.img" &&
		cmp -s -n 290000 "/dev/ubi/by-name/rootfs-$1" "$2/rootfs.img"
}

assert_locked() {
	[ "$family" != spi_nand ] || assert_spi_nand_file chip_protected_blocks 0-7
}

assert_updated() {
	assert_eq BOOT_ORDER "$(fw_printenv -n BOOT_ORDER)" "B A"
	holds B host || fail "slot B is not the new one"
	holds A old || fail "slot A has changed"
	assert_locked
}

# RAUC's service looks at the devices and the command line once.
run_update() {
	case $bundle in
	*.raucb)
		rauc service >service.log 2>&1 &
		service=$!
		for _ in $(seq 10); do
			! rauc status >/dev/null 2>&1 || break
			sleep 0.1
		done
		;;
	esac
	update "$bundle" && status=0 || status=$?
	[ -z "${service:-}" ] || { kill "$service" && wait "$service" && tail -n 9 service.log; } || :
	return "$status"
}

# episode cut|dip|wear SEED
episode() {
	step "$*"
	power_cycle
	sim heal
	sim restore
	sim_on other restore
	boot A
	random=$((0x$(pattern "$2" 64 | md5sum | cut -c-6)))
	case $1,$((random % 3)) in
	wear,0) sim when erase $((random / 3 % erases + 1)) wear ;;
	wear,*) sim when program $((random / 3 % programs + 1)) wear ;;
	*,0) sim cut-erase $((random / 3 % erases + 1)) "$2" ;;
	*) sim cut $((random / 3 % programs + 1)) "$2" ;;
	esac
	case $1 in
	cut) sim cut-unseen 1 ;;
	dip) sim power-returns 1 ;;
	esac

	cuts=$(($(counter cut-in-program) + $(counter cut-in-erase)))
	run_update >"$OUTPUT" 2>&1 && succeeded=yes || succeeded=no
	[ "$1" = wear ] || assert_eq cuts $(($(counter cut-in-program) + $(counter cut-in-erase))) $((cuts + 1))
	echo "succeeded: $succeeded"
	[ "$1" = cut ] || assert_locked
	power_cycle
	[ "$1" = wear ] || forget_violations
	clear_log

	boot A
	order=$(fw_printenv -n BOOT_ORDER)
	holds A old || fail "slot A has changed"
	case $order in
	"A B") holds B old || fail "slot B may boot, and is not the old one" ;;
	"B A") assert_updated ;;
	*) assert_eq BOOT_ORDER "$order" A ;;
	esac
	[ "$1" = cut ] || [ "$succeeded" = no ] || assert_updated

	# Nothing can stand in for a NOR's sector, or for the one block of an environment.
	if [ "$family" = nor ] || ! { fw_setenv probe 1 && fw_setenv probe 2; }; then
		sim heal
	fi
	[ "$order" = "B A" ] || quietly run_update
	assert_updated
}

step "the board's tools"
mkdir -p /etc /run/dbus /var/lock old host
echo root:x:0:0::/: >/etc/passwd
echo messagebus:x:100:100::/: >>/etc/passwd
echo 0123456789abcdef0123456789abcdef >/etc/machine-id
ln -s /run /var/run
ln -s /applets/env /usr/bin/env
date -s 2026-01-01 >/dev/null
modprobe squashfs
start_udev
dbus-daemon --system --fork
touch cmdline
mount --bind cmdline /proc/cmdline
printf '/dev/mtd/by-name/env-%d 0 0x4000 %#x\n' 1 "$block" 2 "$block" >/etc/fw_env.config
run_page recipes "The script"
run_page recipes RAUC
sed -i "s/type=nand/type=$slot_type/" /etc/rauc/system.conf

step "the bundle"
# SWUpdate may give up at once on a bundle that fits into its socket's buffer.
for image in kernel,$length rootfs,290000; do
	pattern 1 "${image#*,}" >"old/${image%,*}.img"
	pattern 2 "${image#*,}" >"host/${image%,*}.img"
done
cd host || exit
quietly openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -subj /CN=board \
	-keyout update.key -out update.pem
cp update.pem /etc
run_page recipes "The hook"
case $1 in
raucb) quietly run_page recipes RAUC 2 ;;
*) quietly run_page recipes SWUpdate ;;
esac
cd /tmp || exit

step "a unit with the old release in both slots"
boot A
for slot in A B; do
	quietly ubimkvol /dev/ubi0 -N rootfs-$slot -s 300000
	/bin/udevadm settle
	quietly ubiupdatevol /dev/ubi/by-name/rootfs-$slot old/rootfs.img
	flash_unlock /dev/mtd/by-name/kernel-$slot 2>/dev/null || :
	quietly nandwrite -p /dev/mtd/by-name/kernel-$slot old/kernel.img
done
echo 'BOOT_A_LEFT=3' >defaults
quietly fw_setenv -f defaults BOOT_ORDER "A B"
quietly fw_setenv BOOT_B_LEFT 3
assert_eq BOOT_ORDER "$(fw_printenv -n BOOT_ORDER)" "A B"
power_cycle
sim save
sim_on other save

step "an update without a fault, twice"
boot A
programs=$(count_work program) erases=$(count_work erase)
quietly run_update
programs=$(($(count_work program) - programs)) erases=$(($(count_work erase) - erases))
assert_updated
quietly run_update
assert_updated

step "a page wears out in the slot"
if [ "$family" != nor ]; then
	sim fail-program $((5 * block / page))
	run_update >"$OUTPUT" 2>&1 || quietly run_update
	assert_updated
	assert_eq "the worn block is bad" "$(use_partition kernel-B && attr bad_blocks)" 2
fi

dmesg -n 1
seed=$((0x$(echo "$1 $2" | md5sum | cut -c-3)))
for _ in $(seq "$rounds"); do
	for fault in cut dip wear; do
		seed=$((seed + 1))
		episode $fault $seed
	done
done
halt_product
