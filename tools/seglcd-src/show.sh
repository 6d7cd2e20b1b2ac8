# SPDX-License-Identifier: GPL-2.0-only
#
# seglcd show

cmd_show() {
	choose_display
	image=$(cat "$lcd/segments") || exit 1
	get "$DEBUGFS/seglcd/$name/pins" | awk -v image="$image" \
		-v coms="$(get "$lcd/num_commons")" "$AWK_LIT"'
	function mark(p, c) {
		if (("S" p) in other)
			return "-"
		return lit(image, p, c) ? "#" : "."
	}
	$2 != "segment" { other[$1] = 1 }
	END {
		pins = length(image) / 2
		for (first = 1; first <= pins; first += 18) {
			if (first > 1)
				print ""
			for (c = 0; c <= coms; c++) {
				printf "%-4s", (c ? "COM" c : "PIN")
				for (p = first; p < first + 18 && p <= pins; p++)
					printf "%4s", (c ? mark(p, c) : "S" p)
				print ""
			}
		}
	}'
	[ "$(get "$lcd/enable")" != 0 ] || warn "$name is blanked: enable is 0"
}
