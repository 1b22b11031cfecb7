# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# The parallel NAND parts and their controller. tests/models/nand/control.c
# lists the chips' commands, and host.c beside it the controller's properties.

# nand_ship PART CHIP
nand_ship() {
	sim_on "$2" factory-bad 3 0
	sim_on "$2" factory-bad 6 1
}

nand_compatible() {
	case $1 in
	f59l*) echo "esmt,$1" ;;
	*) echo "hynix,$1" ;;
	esac
}

# nand_node PART named|unnamed PROPERTIES [SELECT...]: a chip's node. PROPERTIES
# may end in child nodes, and overrule the part's name and bus width.
nand_node() {
	_part=$1 _binding=$2 _properties=$3
	shift 3
	echo "nand@${1:-0} { reg = <${*:-0}>;"
	case $_binding:${_properties%%\{*} in
	*compatible*) ;;
	named:*) echo "compatible = \"$(nand_compatible "$_part")\";" ;;
	esac
	case $_part:$_properties in
	*nand-bus-width*) ;;
	hy27??16*) echo 'nand-bus-width = <16>;' ;;
	esac
	echo "$_properties };"
}

# nand_plug_nodes HOST-PROPERTIES: the controller, with the chip nodes on
# standard input. Its selects lead to the chips "flash" and "second".
nand_plug_nodes() {
	modprobe sim-nand-host
	{
		echo "nand-controller${PLUG_CHIP:+-$PLUG_CHIP} { compatible = \"sim,nand-controller\";"
		echo '#address-cells = <1>; #size-cells = <0>;'
		echo "sim,chip = \"${PLUG_CHIP:-flash}\", \"second\"; $1"
		cat
		echo '};'
	} | plug
}

# nand_plug PART named|unnamed CHIP-PROPERTIES HOST-PROPERTIES
nand_plug() {
	nand_node "$1" "$2" "$3" | nand_plug_nodes "$4"
}
