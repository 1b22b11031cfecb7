# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh disable=SC2154
# Other chips with the same or nearly the same ID are left as the unmodified
# kernel has them, with our module loaded.
# each: f59l2g81a tc58nvg2s0f
# more: gd9fu2g8f2a fifth-byte
# soak: tc58nvg2s0h k9f1208

# twin PART SPARE-BYTES COMMAND...: PART's model, changed before it has any cells.
twin() {
	modprobe flashsim-nand
	echo "second $1" >"$SIM/new"
	start_chip "$1"
	properties='nand-ecc-algo = "bch";'
	sim_on second spare "$2"
	wanted_spare=$2
	shift 2
	for command; do
		sim_on second "$command"
	done
}

probe_twin() {
	nand_node "$part" unnamed "$properties" 1 | nand_plug_nodes 'sim,fixed-timings;'
	use_mtd 0
}

driven=no
case $1 in
gd9fu2g8f2a) twin f59l2g81la 128 'onfi 1' ;;
f59l2g81a) twin f59l2g81la 64 'id c8da909544' ;;
tc58nvg2s0f) twin f59l4g81ca 224 'id-tail 150108' ;;
fifth-byte) twin f59l4g81ca 256 'id 98dc902674' 'id-tail 160800' ;;
# It needs no other settings than ours, so either may drive it.
tc58nvg2s0h) twin f59l4g81ca 256 'id-tail 160800' && driven=either ;;
k9f1208) twin hy27us08121m 16 'id ec76' && properties= ;;
*) unknown_argument ;;
esac

nand_kernel stock
probe_twin
format="$size $(nand_format)"
assert_eq "spare bytes" "$oob" "$wanted_spare"
pattern 1 $((3 * page)) >data
write_file data 0

nand_kernel patched
probe_twin
assert_eq format "$size $(nand_format)" "$format"
assert_holds data 0
[ $driven = either ] || assert_driven no
