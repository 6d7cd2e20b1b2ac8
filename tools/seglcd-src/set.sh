# SPDX-License-Identifier: GPL-2.0-only
#
# seglcd set

MAX_MESSAGE=1024

# icon_labelled LABEL: its uevent file. A LED's name is not its label if that has
# a slash, or if another display has an icon of the same name.
icon_labelled() {
	for node in "$(readlink -f "$lcd/device/of_node")"/leds/*; do
		[ -f "$node/label" ] || continue
		IFS= read -r label <"$node/label"
		[ "$label" = "$1" ] || continue
		grep -s -l -x -F "OF_FULLNAME=${node#"$TREE"}" "$lcd"/device/leds/*/uevent
		return
	done
	return 1
}

# find_file NAME: set file to the field's message or the icon's brightness
find_file() {
	case $1 in
	*/* | . | ..) ;;
	*)
		for file in "$lcd/$1/message" "$lcd/device/leds/$1/brightness" \
			"$lcd/digits-$1/message"; do
			[ ! -f "$file" ] || return 0
		done
		;;
	esac
	file=$(icon_labelled "$1") && file=${file%/*}/brightness
}

# check_value NAME VALUE: for $file
check_value() {
	[ -w "$file" ] ||
		die "cannot write to $file: run as root, or in the group seglcd"
	if [ "${file##*/}" = message ]; then
		[ ${#2} -le "$MAX_MESSAGE" ] ||
			die "the field $1 takes $MAX_MESSAGE bytes at most"
		return
	fi
	read -r levels <"${file%/*}/max_brightness"
	case $2 in
	[0-9] | [0-9][0-9] | [0-9][0-9][0-9]) [ "$2" -gt "$levels" ] || return 0 ;;
	esac
	die "the icon $1 takes a number from 0 to $levels, not '$2'"
}

report_unknown_name() {
	warn "$name has no field or icon '$1'"
	known=$({ fields_of "$lcd" && icons_of "$lcd"; } | sed '$!s/$/,/' | tr '\n' ' ')
	die "it has: ${known:-none}"
}

cmd_set() {
	[ $# -gt 0 ] || misuse "set needs NAME=VALUE"
	for pair; do
		case $pair in
		[!=]*=*) ;;
		*) misuse "set takes NAME=VALUE, not '$pair'" ;;
		esac
	done
	choose_display
	check_writable

	# Check every pair before the first write, and replace it by a file and a value.
	for pair; do
		find_file "${pair%%=*}" || report_unknown_name "${pair%%=*}"
		check_value "${pair%%=*}" "${pair#*=}"
		shift
		set -- "$@" "$file" "${pair#*=}"
	done

	# A signal must not leave half of the change drawn.
	trap '' HUP INT TERM
	begin_update
	while [ $# -gt 0 ]; do
		put "$1" "$2"
		shift 2
	done
	end_update || die "cannot update $name; 'seglcd doctor' says why"
}
