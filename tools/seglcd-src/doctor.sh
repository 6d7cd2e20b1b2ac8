# SPDX-License-Identifier: GPL-2.0-only
#
# seglcd doctor, and its report on a display that is bound.

detail() { say "  $*"; }

debugfs_advice() {
	if [ "$(id -u)" != 0 ]; then
		say "run as root"
	elif grep -q " $DEBUGFS debugfs " /proc/mounts; then
		say "the driver has no files in debugfs"
	elif grep -q debugfs /proc/filesystems; then
		say "mount -t debugfs none $DEBUGFS"
	else
		say "this kernel has no debugfs"
	fi
}

report_debugfs() {
	if [ ! -r "$1/layout" ]; then
		detail "evidence and error counts: unknown ($(debugfs_advice))"
		return
	fi
	evidence=$(sed -n '1s/^evidence: //p' "$1/layout")
	detail "evidence: $evidence"
	if [ "$evidence" = inferred ]; then
		detail "This frame layout is reasoned from sibling parts. If the"
		detail "glass misbehaves, compare it with the datasheet's figures:"
		detail "$1/layout"
	fi
	detail "$(awk '{ printf "%s%s %s", (NR > 1 ? ", " : ""), $1, $2 }' \
		"$1/stats")"
	grep -q '^errors 0$' "$1/stats" ||
		detail "The SPI controller has reported errors: see dmesg."
}

# report_warnings DEVICE: the driver's latest log line of each kind. The kind is
# the text before the first colon or semicolon, such as "cs-gpios".
report_warnings() {
	log=$(dmesg 2>/dev/null) || detail "kernel log: unknown (run as root)"
	say "$log" | sed -n "s/.*$DRIVER $1: //p" | awk -F '[:;]' '
	/^error |^probe with |is inferred/ { next }
	!($1 in latest) { kinds[++count] = $1 }
	{ latest[$1] = $0 }
	END {
		for (i = 1; i <= count; i++)
			print "  logged: " latest[kinds[i]]
	}'
}

report_bound() {
	rate=$(get "$1/frame_rate_hz") label=$(get "$1/label")
	say "${1##*/}: bound to $(link_name "$1/device"): $(get "$1/name")," \
		"$(get "$1/num_pins") pins," \
		"$(get "$1/num_commons") commons${rate:+, $rate Hz}"
	[ -z "$label" ] || detail "label: $label"
	for field in $(fields_of "$1"); do
		detail "field $field: $(get "$1/$field/num_chars") digits"
	done
	detail "icons: $(icons_of "$1" | awk 'END { print NR }')"
	events=$(event_device "$1")
	detail "keys: ${events:-none}"
	[ "$(get "$1/enable")" != 0 ] ||
		detail "The glass is blanked: echo 1 > $1/enable"
	report_debugfs "$DEBUGFS/seglcd/${1##*/}"
	report_warnings "$(link_name "$1/device")"
}

cmd_doctor() {
	if [ -n "$name" ]; then
		choose_display
		report_bound "$lcd"
		return
	fi
	bound='' faults='' tree=$(readlink -f "$TREE")
	for lcd in "$CLASS"/seglcd*; do
		[ -d "$lcd" ] || continue
		report_bound "$lcd"
		bound=yes
	done
	found=$bound
	for node in $(display_nodes); do
		found=yes
		if is_supported "$node"; then
			check_node "$node" || faults=yes
		else
			say "${node#"$tree"}: $DRIVER does not know the compatible" \
				"$(strings_of "$node" compatible | head -n 1)"
			list_compatibles
		fi
	done
	[ -n "$found" ] || report_no_node
	[ -n "$bound" ] && [ -z "$faults" ]
}
