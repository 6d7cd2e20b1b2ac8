# SPDX-License-Identifier: GPL-2.0-only
#
# seglcd doctor: why a device tree node has no display.

is_supported() {
	strings_of "$1" compatible | grep -q -x -F "$(say "$COMPATIBLES" | tr ' ' '\n')"
}

list_compatibles() { say "It knows: $COMPATIBLES" | fold -s -w 76 | sed 's/^/  /'; }

is_disabled() {
	case $(strings_of "$1" status) in
	'' | okay | ok) return 1 ;;
	esac
}

# device_for NODE DEVICE...: the one that was made from NODE
device_for() {
	wanted=$1
	shift
	for candidate; do
		[ "$(readlink -f "$candidate/of_node")" = "$wanted" ] || continue
		say "$candidate"
		return
	done
}

# owner_of DEVICE: its driver's name, or its modalias if it has no driver
owner_of() {
	if [ -e "$1/driver" ]; then
		link_name "$1/driver"
	else
		get "$1/modalias" | sed 's/^spi://'
	fi
}

report_no_node() {
	if [ ! -d "$TREE" ]; then
		say "no device tree node: this system has no device tree"
		return
	fi
	say "no device tree node: none has a compatible that $DRIVER knows"
	list_compatibles
	detail "Check that the overlay is installed and applied, and reboot."
	for device in "$SPI"/devices/*; do
		[ "$(owner_of "$device")" != spidev ] ||
			detail "spidev has ${device##*/}: an overlay for that chip" \
				"select must disable its node."
	done
}

# report_no_device NODE: the SPI core made no device from it
report_no_device() {
	for sibling in "${1%/*}"/*; do
		cmp -s "$1/reg" "$sibling/reg" || continue
		device=$(device_for "$sibling" "$SPI"/devices/*)
		[ -n "$device" ] || continue
		say "$path: chip select taken by $(owner_of "$device")" \
			"(${device##*/})"
		detail "Set status = \"disabled\" in ${sibling#"$tree"}."
		return
	done
	bus=$(device_for "${1%/*}" /sys/class/spi_master/*)
	if [ -z "$bus" ]; then
		say "$path: no SPI controller is running for ${path%/*}"
		detail "The node must be the child of one, whose driver is loaded."
		return
	fi
	say "$path: ${bus##*/} made no device from this node"
	detail "Check reg against the controller's chip selects."
	dmesg 2>/dev/null | grep -F -e "$path" -e "${bus##*/}" | tail -n 3 |
		sed 's/^/  /'
}

# explain_layout_error DEVICE: probe found the frame layout malformed
explain_layout_error() {
	parameter=/sys/module/$DRIVER/parameters/layout
	layout=$(get "$parameter")
	if [ -n "$layout" ]; then
		detail "The module parameter 'layout' is: $layout"
		detail "Write a corrected text to $parameter,"
		detail "or an empty line for the driver's own layout. If it came from"
		detail "/etc/modprobe.d or the kernel's command line, correct it there too."
	else
		detail "The module parameter 'layout' is empty now. If the next probe"
		detail "fails too, the driver's own layout in logic/parts.c is at fault."
	fi
	detail "A frame must have the part's length, and each display bit and field must"
	detail "come exactly once. See $LAYOUT_PAGE."
	advise_probe "$1"
}

advise_probe() { detail "To probe again: echo $1 > $SPI/drivers/$DRIVER/bind"; }

# report_probe DEVICE: the driver is there, and has not taken the device
report_probe() {
	deferred=$(get "$DEBUGFS/devices_deferred" |
		awk -v id="$1" '$1 == id { $1 = "waiting:"; print }')
	if [ -n "$deferred" ]; then
		say "$path: probe deferred on $1"
		detail "$deferred"
		detail "A supply, clock or GPIO that the node names has no driver."
		return
	fi
	log=$(dmesg 2>/dev/null | grep -F -e "$DRIVER $1: " -e "probe of $1 ")
	# Print every error of the latest probe, because the first one is the cause.
	reason=$(say "$log" | sed "s/.*$DRIVER $1: error /error /" | awk '
	/^error / { errors = (ended ? "" : errors "\n  ") $0; ended = 0 }
	/ failed with error / { ended = 1 }
	END { print errors }' ended=1)
	[ -n "$reason" ] || reason=$(say "$log" | grep failed | tail -n 1)
	if [ -n "$reason" ]; then
		say "$path: probe failed on $1"
		detail "$reason"
		case $reason in
		*': layout: '*) explain_layout_error "$1" ;;
		esac
		return
	fi
	say "$path: $1 is not bound, and the kernel log gives no reason"
	[ -r "$DEBUGFS/devices_deferred" ] ||
		detail "Its probe may be deferred; to see: $(debugfs_advice)"
	advise_probe "$1"
}

# report_unbound DEVICE
report_unbound() {
	override=$(get "$1/driver_override" | grep -v -x -e '(null)' -e "$DRIVER")
	if [ -e "$1/driver" ] || [ -n "$override" ]; then
		say "$path: chip select taken by ${override:-$(owner_of "$1")}" \
			"(${1##*/})"
		detail "Clear $1/driver_override and unbind that driver."
	elif [ ! -d "$SPI/drivers/$DRIVER" ]; then
		report_module
	else
		report_probe "${1##*/}"
	fi
}

# check_node NODE: fails if it is enabled, and the driver is not bound to it
check_node() {
	path=${1#"$tree"}
	if is_disabled "$1"; then
		say "$path: device tree node disabled"
		detail 'To use it, set status = "okay".'
		return 0
	fi
	device=$(device_for "$1" "$SPI"/devices/*)
	if [ -n "$device" ]; then
		[ "$(link_name "$device/driver")" != "$DRIVER" ] || return 0
		report_unbound "$device"
	elif is_disabled "${1%/*}"; then
		say "$path: SPI controller disabled"
		detail "Set status = \"okay\" in ${path%/*}."
	else
		report_no_device "$1"
	fi
	return 1
}

# ROHM's segment drivers are all BU91... or BU97..., and Sanyo's LC758..., so
# this finds a node with a misspelt part, or the wrong vendor, as well.
display_nodes() {
	[ -d "$TREE" ] || return 0
	find "$tree" -name compatible -type f -print0 |
		xargs -0 grep -l -i -e 'rohm,bu9[17]' -e lc758 /dev/null |
		sed 's|/compatible$||' | sort
}
