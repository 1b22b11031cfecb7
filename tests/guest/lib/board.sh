# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2034
# The board: chips, their device-tree nodes, and the choice of kernel.

SIM=/sys/kernel/debug/flashsim

# Debian's busybox shell runs its own applets before it looks at PATH.
prefer_real_tools() {
	for _applet in $(busybox --list); do
		[ ! -x "/usr/sbin/$_applet" ] || eval "$_applet() { /usr/sbin/$_applet \"\$@\"; }"
	done
}

# sim COMMAND...: steers the chip named "flash". sim_on CHIP COMMAND...: another.
sim() {
	sim_on flash "$@"
}

sim_on() {
	_chip=$1
	shift
	echo "$*" >"$SIM/$_chip/control" || fail "the model refused '$*'"
}

# counter NAME [CHIP]: how often the model has seen an event or a violation.
counter() {
	awk -v name="$1" '$2 == name { n = $3 } END { print n + 0 }' "$SIM/${2:-flash}/counters"
}

# count_work program|erase: how many commands of that kind the chip has had, cached or paired too.
count_work() {
	awk -v kind="$1" '$2 ~ "^(two-plane-)?(cache-)?" kind "$" { n += $3 } END { print n + 0 }' \
		"$SIM/flash/counters"
}

# flip_bits PAGE COLUMN COUNT: flips a bit in each of so many bytes.
flip_bits() {
	for _i in $(seq 0 $(($3 - 1))); do
		sim flip "$1" $(($2 + _i)) $((_i % 8))
	done
}

# Adds the nodes on standard input below the root of the device tree, as $PLUG_CHANGES alters them.
plug() {
	{
		echo '/dts-v1/; /plugin/; &{/} { #address-cells = <1>; #size-cells = <1>;'
		cat
		echo '};'
		[ -z "${PLUG_CHANGES:-}" ] || echo "/ { fragment@0 { __overlay__ { $PLUG_CHANGES }; }; };"
	} | dtc -q -o /tmp/overlay.dtbo
	plug_blob /tmp/overlay.dtbo
}

plug_blob() {
	dd if="$1" of="$SIM/plug" bs=64k 2>/dev/null || fail "the overlay did not apply"
}

# Takes the nodes of the latest plug away. The chip keeps its contents.
unplug() {
	echo >"$SIM/unplug"
}

# plug_nvmem_reader NODE CELL: plugs a device that logs that cell as its "serial number".
plug_nvmem_reader() {
	_phandle=$(find /proc/device-tree/ -path "*/$2/phandle" -exec xxd -p {} \;)
	plug <<-EOF
		$1 {
			compatible = "sim,nvmem-reader";
			nvmem-cells = <0x$_phandle>;
			nvmem-cell-names = "serial";
		};
	EOF
	modprobe flashsim-nvmem-reader
}

# partitions [LABEL=]SIZE...: a device-tree node with partitions end to end, by default p0, p1...
# An overlay reverses the order of its nodes, so they are written last first.
partitions() {
	_at=0 _n=0
	echo 'partitions { compatible = "fixed-partitions";'
	echo '#address-cells = <1>; #size-cells = <1>;'
	for _size; do
		_label=p$_n
		[ "${_size#*=}" = "$_size" ] || _label=${_size%=*} _size=${_size#*=}
		printf 'partition@%x { label = "%s"; reg = <%d %d>; };\n' \
			$_at "$_label" $_at $((_size))
		_at=$((_at + _size)) _n=$((_n + 1))
	done | tac
	echo '};'
}

# use_kernel stock|patched: exchanges the MTD cores and all that stands on them.
# Nothing may be plugged. The board starts with the patched ones.
use_kernel() {
	while _idle=$(awk '$3 == 0 && $6 != "[permanent]" && !/permanent/ { print $1 }' \
			/proc/modules) && [ -n "$_idle" ]; do
		# shellcheck disable=SC2086
		rmmod $_idle
	done
	! grep -q '^mtd ' /proc/modules || fail "the MTD core is still in use"
	ln -sfn "/${cores:-$1}/lib/modules" /lib/modules
}

# In the runs named stock/..., the cores stay unmodified.
has_hooks() {
	[ "${cores:-}" != stock ]
}

# In those named hooks/..., they lack the fixes too.
has_fixes() {
	has_hooks && [ "${fixes:-}" != no ]
}

# linux_since 6.18
linux_since() {
	[ "$(uname -r | awk -F. '{ print $1 * 100 + $2 }')" -ge $((${1%.*} * 100 + ${1#*.})) ]
}

# Whether the MTD core refuses to remove a device that is open, and so keeps it for good.
# That ended in 6.6, and in the later point releases of 6.1.
keeps_open_devices() {
	! linux_since 6.1
}

# nvmem_layout CELLS: as this kernel wants them, below an OTP node.
nvmem_layout() {
	if linux_since 6.6; then
		echo "nvmem-layout { compatible = \"fixed-layout\"; $1 };"
	else
		echo "$1"
	fi
}

# Suspends and resumes every device.
suspend_and_resume() {
	echo devices >/sys/power/pm_test
	echo freeze >/sys/power/state
}

# part_row PART: sets $_family, $_maker, $_module and $_figures from its row in tests/parts.
part_row() {
	while read -r _row _family _maker _module _figures; do
		[ "$_row" != "${1%-pairs}" ] || return 0
	done <"${top:-/project}/tests/parts"
	fail "there is no part '$1'"
}

family_of() (
	part_row "$1"
	echo "$_family"
)

# new_chip PART [CHIP]: a blank chip, with factory bad blocks if it can have any.
new_chip() {
	modprobe "flashsim-$(family_of "$1")"
	echo "${2:-flash} $1" >"$SIM/new"
	"$(family_of "$1")_ship" "$1" "${2:-flash}"
}

# driver_of PART: our module for it.
driver_of() (
	part_row "$1"
	echo "$_module"
)

load_driver() {
	modprobe "$(driver_of "$1")"
}

# plug_chip PART named|unnamed [CHIP-PROPERTIES [HOST-PROPERTIES]]: wires the
# chip "flash", or $PLUG_CHIP, to its controller. The properties are device-tree source.
plug_chip() {
	modprobe ofpart
	"$(family_of "$1")_plug" "$1" "$2" "${3:-}" "${4:-}"
}

# Takes the driver from the plugged NAND controller or SPI-NAND, until bind_controller.
unbind_controller() {
	bound_device=/sys/bus/platform/devices/nand-controller
	[ -e $bound_device ] || bound_device=/sys/bus/spi/devices/spi0.0
	bound_driver=$(readlink -f $bound_device/driver)
	echo "${bound_device##*/}" >"$bound_driver/unbind"
}

bind_controller() {
	echo "${bound_device##*/}" >"$bound_driver/bind"
}

# For what the unmodified kernel, or its format, is known to do to a chip.
forget_violations() {
	# shellcheck disable=SC2013
	for _kind in $(awk '$1 == "violation" { print $2 }' "$SIM/flash/counters"); do
		sim clear "$_kind"
	done
}
