# SPDX-License-Identifier: GPL-2.0-only
# Advice on naming the chip, and UBI image values.

# The compatible property that names $part. The node keeps its strings: a raw NAND's
# controller may need them, and "spi-nand" serves a chip that turns out to be another.
compatible_line() {
	if [ "$module" = f50d4g41xb ]; then
		echo "$part" && string_property compatible
	else
		string_property compatible && echo "$part"
	fi | awk '{ printf "%s\"%s\"", (NR > 1 ? ", " : "compatible = "), $0 } END { print ";" }'
}

# The predict_* functions follow drivers/nand/. They call verdict, and may add to $lines.

# verdict yes|probably|unknown|no|"for UBI only"|"for JFFS2 only" REASON
verdict() {
	change=$1 reason=$2
}

add_line() {
	lines="$lines$1
"
}

delete_properties() {
	for _name; do
		! has_property "$_name" || add_line "/delete-property/ $_name;"
	done
}

# set_software_ecc ALGORITHM STRENGTH STEP
set_software_ecc() {
	add_line "nand-ecc-algo = \"$1\";"
	add_line "nand-ecc-strength = <$2>;"
	add_line "nand-ecc-step-size = <$3>;"
	delete_properties nand-ecc-maximize
}

# The driver falls back to software ECC only if the node asks for nothing else.
allow_fallback() {
	delete_properties nand-ecc-mode nand-ecc-engine nand-ecc-algo nand-ecc-strength \
		nand-ecc-step-size nand-ecc-maximize
}

# Sets $now_algo and $asked_algo, and $new_algo and $new_bits, which a named chip
# gets. Unlike the generic code, the driver honours every nand-ecc-* property.
resolve_software_ecc() {
	asked_algo=$(string_property nand-ecc-algo)
	[ -n "$asked_algo" ] || case $(string_property nand-ecc-mode) in
	soft) asked_algo=hamming ;;
	soft_bch) asked_algo=bch ;;
	esac

	case $controller:$asked_algo:$now_bits/$now_step in
	davinci_nand:* | omap2-nand:* | *:1/256) now_algo=hamming ;;
	*:bch:*) now_algo=bch ;;
	*:1/*) now_algo=hamming ;;
	*) now_algo=bch ;;
	esac

	new_algo=$asked_algo new_bits=$(number_property nand-ecc-strength)
	! has_property nand-ecc-maximize || [ "$new_algo" = hamming ] || new_bits=999
	[ -n "$new_algo" ] || { [ "${new_bits:-$bits}" -gt 1 ] && new_algo=bch || new_algo=hamming; }
	if [ "$new_algo" = bch ]; then
		_needed=$((bits * ((now_step + 511) / 512)))
		new_bits=${new_bits:-$((_needed > 4 ? _needed : 4))}
	fi
	new_bits=${new_bits:-1}
}

# With the same OOB size before and after.
predict_software_ecc() {
	resolve_software_ecc
	if [ "$new_algo $new_bits" = "$now_algo $now_bits" ]; then
		return
	elif ecc_is_weak; then
		set_software_ecc bch "$bits" "$step"
		verdict yes "The software ECC becomes BCH with $bits bit/$step B. To keep the old, weaker format,
use \"$now_algo\", <$now_bits> and <$now_step> in the nand-ecc-* lines instead."
	else
		set_software_ecc "$now_algo" "$now_bits" "$now_step"
		verdict no "The nand-ecc-* lines keep the present software ECC; the name alone would change it."
	fi
}

# The property belongs on the controller's node, even if the chip has its own.
predict_gpmi() {
	_own=$(readlink -f "$MTD/$(top_of "$first")/device/of_node")
	verdict no "$_grows, but fsl,use-minimum-ecc keeps the ECC at $bits bit/$step B.
Without that property the ECC becomes stronger, and the format changes."
	if [ -e "$_own/fsl,use-minimum-ecc" ]; then
		return
	elif [ "$_own" = "$TREE$chip" ]; then
		add_line 'fsl,use-minimum-ecc;'
	else
		verdict yes "$_grows, and the controller fills it with a stronger ECC.
To keep the old format, add fsl,use-minimum-ecc to ${_own#"$TREE"}."
	fi
}

predict_larger_oob() {
	_grows="The OOB grows from $(attr "$first" oobsize) to $oob bytes"
	case $engine:$controller:$now_bits/$now_step in
	none:*)
		verdict no "$_grows, but no ECC is stored in it."
		;;
	software:*)
		resolve_software_ecc
		[ "$new_algo" = bch ] && [ $((new_bits * step)) -ge $((bits * now_step)) ] ||
			[ -z "$asked_algo$(number_property nand-ecc-strength)" ] || set_software_ecc bch "$bits" "$step"
		verdict yes "$_grows, and software BCH is stored at its end."
		;;
	unknown:*)
		verdict probably "$_grows, and this script does not know the ECC engine."
		;;
	*:gpmi-nand:"$bits/$step")
		predict_gpmi
		;;
	*:fsmc-nand:1/* | *:davinci_nand:1/*)
		allow_fallback
		verdict yes "$_grows, and software BCH replaces the controller's 1-bit ECC."
		;;
	*:omap2-nand:* | *:sunxi_nand:*)
		verdict no "$_grows, but this controller stores its ECC from the start of it."
		if [ "$controller" = sunxi_nand ] && has_property nand-ecc-maximize; then
			verdict yes "$_grows, and nand-ecc-maximize fills it with a stronger ECC."
		fi
		;;
	*:atmel-nand-controller:* | *:davinci_nand:*)
		verdict yes "$_grows, and this controller stores its ECC at the end of it."
		;;
	*)
		verdict probably "$_grows, and most controllers then move or strengthen their ECC."
		;;
	esac
}

predict_hy27() {
	new_subpage=$page
	[ "$engine" != software ] || predict_software_ecc
	if [ "$engine:$controller" = hardware:atmel-nand-controller ]; then
		allow_fallback
		verdict yes "Software ECC replaces the controller's, which does not work on 512-byte pages."
	elif ecc_covers_marker; then
		verdict yes "The ECC bytes move away from the bad block marker. Erase the chip before the switch."
	elif [ "$(attr "$first" subpagesize)" != "$page" ]; then
		verdict "for UBI only" "Sub-page writes end, so UBI's headers move. JFFS2 and raw data stay readable."
	fi
}

# Software ECC would change with these properties, and an engine's might not.
predict_unknown_engine() {
	_reason="This script does not know whether $controller uses its own ECC engine or software."
	predict_software_ecc
	verdict unknown "$_reason
Load $module before the controller's driver, leave the node as it is, and run this again."
}

predict() {
	verdict no "The OOB size, the ECC and the sub-page size stay the same."
	if [ "$module" = f50d4g41xb ]; then
		[ "$engine" != on-die ] ||
			verdict "for JFFS2 only" "The free OOB bytes start at 4, not 2. UBI and raw data stay readable."
	elif [ -z "$in_table" ]; then
		verdict probably "This script does not know the part's OOB size and ECC requirement."
	elif ! has_whole_oob; then
		predict_larger_oob
	elif [ "$engine" = unknown ]; then
		[ "$module" != hy27 ] || new_subpage=$page
		predict_unknown_engine
	elif [ "$module" = hy27 ]; then
		predict_hy27
	elif [ "$engine" = software ]; then
		predict_software_ecc
	fi
}

controller_suits_part() {
	case $controller:$(attr "$first" writesize) in
	pl35x-nand-controller:2048) ;;
	pl35x-nand-controller:* | gpmi-nand:512) return 1 ;;
	esac
}

# A vendor's SPI-NAND core may give the chip a name of its own, which mtdparts= goes by.
keep_mtdparts_name() {
	[ "$module" = f50d4g41xb ] && ! has_property label || return 0
	while read -r _name _label; do
		for _device in $tops; do
			[ "$(label_of "$_device")" = "${_label:--}" ] && [ ! -d "$MTD/$_device/of_node" ] &&
				[ "$_name" != "$(basename "$(parent_of "$_device")")" ] &&
				add_line "label = \"$_name\";" && return
		done
	done <<-EOF
		$mtdparts
	EOF
}

# Sets $lines and $change, and $new_subpage if naming changes the sub-page size.
advise() {
	echo
	if [ ! -d "$TREE$chip" ] || [ "${chip#/}" = "$chip" ]; then
		echo "  This chip has no device-tree node, so it cannot be named."
		return
	elif ! controller_suits_part; then
		echo "  Do not name this chip: $controller does not support its page size."
		return
	fi

	[ -n "$named" ] || add_line "$(compatible_line)"
	keep_mtdparts_name
	predict
	if [ -n "$lines" ]; then
		echo "  To use the chip by name, set these properties in the node $chip"
		printf %s "$lines" | sed 's/^/      /'
	fi
	if [ ! -d "$MTD/$(top_of "$first")/of_node" ] && [ "$(candidate_nodes "$first" | wc -l)" -gt 1 ]; then
		echo "  The controller has several chip nodes, and sysfs does not tell which is this chip's."
	fi
	has_hook || echo "  The name takes effect once the kernel is patched; see installing.md."
	echo "  Naming changes the format: $change"
	echo "$reason" | sed 's/^/    /'
	[ "$change" = no ] || echo "    Back up the data first; see migrating.md."
	echo "  Naming changes the boot loader: yes, if it reads this chip"
	echo "    Unmodified U-Boot $(loader_fault). See boot-loaders.md."
}

loader_fault() {
	case $part in
	*,f59l4g81ca) echo "has another OOB size and ECC" ;;
	*,hy27??08*) echo "expects sub-pages, and refuses UBI" ;;
	*,hy27??16*) echo "writes its ECC over the bad block markers" ;;
	*) echo "misses bad block markers, and loads the wrong blocks" ;;
	esac
}

# ubi_options DEVICE WHEN SUBPAGE: UBI's two headers take a sub-page each, rounded up to a page.
ubi_options() {
	_page=$(attr "$1" writesize) _block=$(attr "$1" erasesize)
	_leb=$((_block - (2 * $3 + _page - 1) / _page * _page))
	printf '    %-12s mkfs.ubifs -m %d -e %d -c %d; ubinize -m %d -p %dKiB -s %d\n' \
		"$1$2:" "$_page" $_leb $(($(attr "$1" size) / _block)) "$_page" $((_block / 1024)) "$3"
}

print_ubi_options() {
	echo
	echo "  Options for UBI images:"
	for _device in $devices; do
		_subpage=$(attr "$_device" subpagesize)
		if [ "${new_subpage:-$_subpage}" = "$_subpage" ]; then
			ubi_options "$_device" '' "$_subpage"
		else
			ubi_options "$_device" ' now' "$_subpage"
			ubi_options "$_device" ' named' "$new_subpage"
		fi
	done
	echo "    Add -F to mkfs.ubifs unless ubiformat writes the image: a programmer writes blank pages too."
	if [ -n "$pairs" ]; then
		echo "    Plane pairs: ubiattach --max-beb-per1024 $most_bad, or ubi.mtd=LABEL,0,$most_bad"
	fi
}
