# SPDX-License-Identifier: GPL-2.0-only
# The report for programs (--json). Documentation/flash-check.md has the schema.

JSON_SCHEMA=1

# json_escape SEPARATOR: the lines of standard input, with that between them. A byte
# that is not UTF-8 becomes U+FFFD.
json_escape() {
	between=$1 awk '
		function at(n) { return code[substr($0, n, 1)] + 0 }
		function sequence(n, c, len, low, high, k) {
			c = at(n)
			len = c < 194 ? 0 : c < 224 ? 2 : c < 240 ? 3 : c < 245 ? 4 : 0
			low = c == 224 ? 160 : c == 240 ? 144 : 128
			high = c == 237 ? 159 : c == 244 ? 143 : 191
			for (k = 1; k < len; k++) {
				if (at(n + k) < low || at(n + k) > high)
					return 0
				low = 128; high = 191
			}
			return len
		}
		NR > 1 { printf "%s", ENVIRON["between"] }
		/^[ -~]*$/ && !index($0, "\"") && !index($0, "\\") { printf "%s", $0; next }
		{
			while (known < 255) { known++; code[sprintf("%c", known)] = known }
			for (i = 1; i <= length($0); i += n) {
				c = at(i); n = c < 128 ? 1 : sequence(i)
				if (c == 34 || c == 92) printf "\\%c", c
				else if (c < 32 || c == 127) printf "\\u%04x", c
				else if (n) printf "%s", substr($0, i, n)
				else { printf "\\ufffd"; n = 1 }
			}
		}'
}

# The json_* functions below add to $out, to spare a process for each value.

json_raw() {
	case $out in
	'' | *'{' | *'[') ;;
	*) out="$out, " ;;
	esac
	out="$out${1:+\"$1\": }${2:-null}"
}

json_end() {
	out=$out$1
}

# json_text KEY TEXT: null if that is empty.
json_text() {
	case $2 in
	'') json_raw "$1" ;;
	*[!\ -~]* | *\"* | *\\*) json_raw "$1" "\"$(say "$2" | json_escape '\n')\"" ;;
	*) json_raw "$1" "\"$2\"" ;;
	esac
}

# json_flag KEY TEXT: true unless that is empty.
json_flag() {
	if [ -n "$2" ]; then json_raw "$1" true; else json_raw "$1" false; fi
}

# json_lines KEY TEXT
json_lines() {
	json_raw "$1" "[${2:+\"$(say "$2" | json_escape '", "')\"}]"
}

# json_attrs DEVICE KEY=ATTRIBUTE...
json_attrs() {
	_of=$1
	shift
	for _pair; do
		_value=0
		[ ! -r "$MTD/$_of/${_pair#*=}" ] || read -r _value <"$MTD/$_of/${_pair#*=}"
		json_raw "${_pair%=*}" "$_value"
	done
}

json_add_finding() {
	out=$json_findings
	json_raw '' '{'
	if [ "$1" = PROBLEM ]; then json_text status problem; else json_text status "$1"; fi
	json_text chip "$chip"
	json_text topic "$2"
	json_text text "$3"
	json_text remedy "${4:-}"
	json_findings="$out}"
}

json_add_scan() {
	out=$json_scans
	json_raw '' "{\"device\": \"$scanned\", \"uncorrectable\": $lost, \"close\": $weak}"
	json_scans=$out
}

json_ubi() {
	json_raw ubi '{'
	json_text device "$ubi"
	json_raw max_erase_count "$ubi_wear"
	json_raw rated_erase_count "${cycles#0}"
	json_raw reserved_blocks "$ubi_reserve"
	json_raw free_blocks "$ubi_free"
	json_flag read_only "${ubi_read_only#0}"
	json_end '}'
}

json_partition() {
	json_raw '' '{'
	json_text device "$1"
	json_raw label "\"$(json_escape '\n' <"$MTD/$1/name")\""
	json_attrs "$1" offset=offset size=size bad_blocks=bad_blocks
	if is_writable "$1"; then _writable=yes; else _writable=; fi
	json_flag writable "$_writable"
	case $locks_read:$_writable:"$locked " in
	yes:yes:*" $1 "*) json_raw locked true ;;
	yes:yes:*) json_raw locked false ;;
	*) json_raw locked ;;
	esac
	if ubi_on "$1"; then json_ubi; else json_raw ubi; fi
	json_end '}'
}

json_nand() {
	json_raw ecc '{'
	json_text engine "$engine"
	json_attrs "$first" strength=ecc_strength step=ecc_step_size
	json_raw needed_strength "${bits#0}"
	json_raw needed_step "${step#0}"
	json_end '}'
	json_raw reads "{\"corrected_bits\": $corrected, \"failures\": $failures}"
	json_raw bad_blocks "{\"at_least\": $bad_least, \"at_most\": $bad_most, \"chips\": $chip_count"
	json_raw worst_chip "${bad_worst#-}"
	json_raw limit "${most_bad#0}"
	json_end '}'
	json_raw differing_markers "${markers_read:+[$(echo "$differing" | tr ' ' ,)]}"
}

json_add_chip() {
	out=$json_chips
	json_raw '' '{'
	json_text node "$chip"
	json_text part "$part"
	if [ -n "$part" ] && [ -z "$doubt" ]; then json_raw confirmed true; else json_raw confirmed false; fi
	case $binding in
	name | ID) json_text binding "$binding" ;;
	*) json_raw binding ;;
	esac

	if [ -n "$first" ]; then
		json_raw geometry '{'
		json_attrs "$first" page=writesize subpage=subpagesize oob=oobsize block=erasesize
		json_end '}'
	else
		json_raw geometry
	fi
	if [ -n "$corrected" ]; then
		json_nand
	else
		json_end ', "ecc": null, "reads": null, "bad_blocks": null, "differing_markers": null'
	fi

	json_raw fast_paths '{'
	for _path in $FAST_PATHS; do
		case $state in
		*"$NEWLINE$_path: "*) json_text "$_path" "$(state_value "$_path")" ;;
		esac
	done
	json_end '}'
	if [ -n "$change" ]; then
		json_raw naming '{'
		json_text changes_format "$change"
		json_lines properties "${lines%"$NEWLINE"}"
		json_end '}'
	else
		json_raw naming
	fi

	json_raw partitions '['
	for _device in $devices; do
		json_partition "$_device"
	done
	json_end ']'
	json_lines log "$log"
	json_chips="$out}"
}

json_print() {
	out='{'
	json_raw schema $JSON_SCHEMA
	json_text board "$board"
	json_text kernel "$(uname -r)"
	json_raw chips "[$json_chips]"
	json_raw scans "[$json_scans]"
	json_raw findings "[$json_findings]"
	json_raw problems "$problems"
	say "$out}"
}
