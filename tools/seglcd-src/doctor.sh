# SPDX-License-Identifier: GPL-2.0-only
#
# seglcd doctor, and its report on a display that is bound.

LAYOUT_PAGE=Documentation/user/layout.rst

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

# report_layout DISPLAY DEBUGFS_DIRECTORY: the frames, unless they are known to be right
report_layout() {
	evidence=$(sed -n '1s/^evidence: //p' "$2/layout")
	detail "evidence: $evidence"
	case $evidence in
	inferred) detail "This frame layout is reasoned from related parts, and may be wrong:" ;;
	user) detail "This frame layout comes from the module parameter 'layout':" ;;
	*) return ;;
	esac
	sed '1d; s/^/    /' "$2/layout"
	figures=$(get "$2/figures")
	detail "Compare it with the data transfer figures${figures:+ $figures} of the datasheet."
	detail "To change it, correct this line and put it in /etc/modprobe.d/$DRIVER.conf:"
	detail "  options $DRIVER layout=\"$(get "$1/name"): $(awk \
		'NR > 1 { printf "%s%s", (NR > 2 ? "; " : ""), $0 }' "$2/layout")\""
	detail "See $LAYOUT_PAGE."
}

report_debugfs() {
	debug=$DEBUGFS/seglcd/${1##*/}
	if [ ! -r "$debug/layout" ]; then
		detail "evidence and error counts: unknown ($(debugfs_advice))"
		return
	fi
	report_layout "$1" "$debug"
	detail "$(awk '{ printf "%s%s %s", (NR > 1 ? ", " : ""), $1, $2 }' \
		"$debug/stats")"
	grep -q '^errors 0$' "$debug/stats" ||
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

report_keys() {
	events=$(event_device "$1")
	if [ -z "$events" ] && [ -d "$1/device/input" ]; then
		events="no event device, as evdev is not loaded: modprobe evdev"
	fi
	detail "keys: ${events:-none}"
}

# wanted_triggers DISPLAY: those that its icons' nodes name, and timer, which
# is how a program makes an icon blink
wanted_triggers() {
	say timer
	for icon in "$1"/device/of_node/leds/*; do
		[ ! -f "$icon/linux,default-trigger" ] || is_disabled "$icon" ||
			strings_of "$icon" linux,default-trigger
	done
}

# Every icon's trigger file lists all the triggers that are loaded.
report_triggers() {
	led=$1/device/leds/$(icons_of "$1" | head -n 1)
	[ -f "$led/brightness" ] || return 0
	if [ ! -e "$led/trigger" ]; then
		detail "Icons cannot blink, as this kernel lacks CONFIG_LEDS_TRIGGERS."
		return
	fi
	loaded=" $(get "$led/trigger" | tr -d '[]') "
	for trigger in $(wanted_triggers "$1" | sort -u); do
		case $loaded in
		*" $trigger "*) ;;
		*) detail "The LED trigger $trigger is not loaded. If it is a" \
			"module: modprobe ledtrig-$trigger" ;;
		esac
	done
}

# Fails if the display is failing. A module before 1.2.0 has no status.
report_status() {
	health=$(get "$1/status")
	detail "status: ${health:-unknown}"
	case $health in
	'' | ok) return 0 ;;
	bus-error)
		detail "The SPI controller, or the GPIO for SCE or INHb, returns errors."
		detail "The driver keeps trying. Look for that device's lines in dmesg."
		;;
	no-power)
		detail "The chip's supply or clock could not be turned on."
		detail "The driver keeps trying. Look for that device's lines in dmesg."
		;;
	keys-stuck)
		detail "SDO stays low with no key down. Check its pull-up resistor, and"
		detail "that it reaches MISO as well as the interrupt line."
		;;
	esac
	return 1
}

# Fails if the display is failing.
report_bound() {
	rate=$(get "$1/frame_rate_hz") label=$(get "$1/label")
	say "${1##*/}: bound to $(link_name "$1/device"): $(get "$1/name")," \
		"$(get "$1/num_pins") pins," \
		"$(get "$1/num_commons") commons${rate:+, $rate Hz}"
	[ -z "$label" ] || detail "label: $label"
	for field in $(fields_of "$1"); do
		detail "field $field: $(get "$1/$field/num_chars") digits"
		[ ! -e "$1/$field/face" ] || detail "  face: $(get "$1/$field/face")"
	done
	detail "icons: $(icons_of "$1" | awk 'END { print NR }')"
	report_triggers "$1"
	report_keys "$1"
	[ "$(get "$1/enable")" != 0 ] ||
		detail "The glass is blanked: echo 1 > $1/enable"
	[ "$(get "$1/lamp_test")" != 1 ] ||
		detail "The lamp test is on: echo 0 > $1/lamp_test"
	report_debugfs "$1"
	report_warnings "$(link_name "$1/device")"
	report_status "$1"
}

# After an upgrade, the old module stays loaded until the next boot.
report_versions() {
	if [ ! -d "$SPI/drivers/$DRIVER" ]; then
		say "version: seglcd $VERSION, module not loaded"
		return
	fi
	loaded=$(get "/sys/module/$DRIVER/version")
	say "version: seglcd $VERSION, module ${loaded:-older than 1.2.0}"
	[ "$loaded" != "$VERSION" ] || return 0
	detail "The loaded module is of another release than this tool. Install both"
	detail "from one release, and then reboot or reload the module."
}

report_limits() {
	say "The chip acknowledges nothing, so the status is ok even with a loose wire,"
	say "a missing chip or a broken glass. To check those, watch 'seglcd test'."
}

check_nodes() {
	tree=$(readlink -f "$TREE") found=$bound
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
}

cmd_doctor() {
	bound='' faults=''
	[ -z "$name" ] || choose_display
	for lcd in "$CLASS"/${name:-seglcd*}; do
		[ -d "$lcd" ] || continue
		report_bound "$lcd" || faults=yes
		bound=yes
	done
	[ -n "$name" ] || check_nodes
	report_versions
	[ -z "$bound" ] || report_limits
	[ -n "$bound" ] && [ -z "$faults" ]
}
