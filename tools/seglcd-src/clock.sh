# SPDX-License-Identifier: GPL-2.0-only
#
# seglcd clock

# Set field, unless the command line has.
choose_field() {
	# shellcheck disable=SC2046 # names
	set -- $(fields_of "$lcd")
	[ $# -gt 0 ] || die "$name has no text field: describe its digits"
	if [ -n "$field" ]; then
		case " $* " in
		*" $field "*) ;;
		*) die "$name has no field $field, only: $*" ;;
		esac
	elif [ -d "$lcd/digits-clock" ]; then
		field='digits-clock'
	else
		[ $# -eq 1 ] || die "name one of the fields: $*"
		field=$1
	fi
}

# Set mark to the first colon, or else point, with two digits on each side, and
# place to the digit that it follows. With neither, the time is at the right.
choose_separator() {
	for mark in : .; do
		for place in $(marked "$field" "$mark"); do
			[ "$place" -lt 2 ] || [ $((digits - place)) -lt 2 ] || return 0
		done
	done
	mark='' place=$((digits - 2))
}

restore_clock() {
	# shellcheck disable=SC2086 # names
	restore_fields $FIELD_FILES blink
	put_back "$work/enable" "$lcd/enable"
}

cmd_clock() {
	choose_display
	choose_field
	digits=$(get "$lcd/$field/num_chars")
	[ "$digits" -ge 4 ] || die "a clock needs 4 digits, and $field has $digits"
	[ -e "$lcd/$field/blink" ] || die "the driver is too old to blink: update it"
	start_work
	if ! save_field "$field" || ! copy "$lcd/enable" "$work/enable"; then
		die "cannot save the state of $name in $work"
	fi
	undo=restore_clock
	put "$lcd/enable" 1
	make_field_plain "$field"
	choose_separator
	put "$lcd/$field/message" ''
	# So that 23:00 on a half digit does not read as 3:00.
	put "$lcd/$field/overflow" dashes
	[ "$mark" != : ] || put "$lcd/$field/blink" :

	while now=$(date "+$hours %M %S"); do
		# shellcheck disable=SC2086 # three numbers
		set -- $now
		[ "$hours" = %H ] || set -- "${1#0}" "$2" "$3"
		put "$lcd/$field/message" \
			"$(printf "%${place}s%s%-$((digits - place))s" "$1" "$mark" "$2")"
		nap $(((60 - ${3#0} % 60) * 1000))
	done
	die "cannot tell the time"
}
