# SPDX-License-Identifier: GPL-2.0-only
#
# seglcd clock

# The shell cannot be woken when the time is set or the system resumes, so the
# clock looks at the time at least this often.
CLOCK_CHECK_S=2

# Check the field that the command line names, or choose one.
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

# Hours and minutes, on either side of the separator.
set_up_time() {
	choose_separator
	format=${hours:-%H}$mark%M indent=$(repeat ' ' $((place - 2)))
	make_field_plain "$field"
	# So that 23:00 on a half digit does not read as 3:00.
	put "$lcd/$field/overflow" dashes
}

# Aligned at the right, a text finds the field's colons and points. One that is
# too long scrolls, or whatever else the field is set to do.
set_up_format() {
	indent=''
	put "$lcd/$field/align" right
	case $(get "$lcd/$field/face") in
	*1*) put "$lcd/$field/overflow" dashes ;;
	esac
}

format_has_seconds() {
	say "$format" | sed 's/%%//g' | grep -q -E '%[-_0-9^#EO]*[STXcrs]'
}

# Sleep until the text may have changed. Not every date can print a fraction of
# a second. So to tick in time, wake a little early and then look often.
wait_for_change() {
	if [ -z "$ticking" ]; then
		rest=$((60 - ${second#0} % 60))
		nap $((1000 * (rest < CLOCK_CHECK_S ? rest : CLOCK_CHECK_S)))
	elif [ "$second" != "$last_second" ]; then
		nap 800
	else
		nap 50
	fi
	last_second=$second
}

# It writes only a new text, which lets a long one scroll.
run_clock() {
	shown='' last_second=''
	while now=$(date "+%S$format"); do
		text=${now#??}
		second=${now%"$text"}
		case $hours$text in
		%I0*) text=" ${text#0}" ;;
		esac
		[ "$text" = "$shown" ] || put "$lcd/$field/message" "$indent$text"
		shown=$text
		wait_for_change
	done
	die "cannot tell the time"
}

save_clock() { save_field "$field" && save_files enable; }

cmd_clock() {
	field=${1-} ticking='' blink=''
	[ -z "$format" ] || [ -z "$hours" ] ||
		misuse "--format cannot go with --12 or --24"
	choose_display
	choose_field
	digits=$(get "$lcd/$field/num_chars")
	[ -n "$format" ] || [ "$digits" -ge 4 ] ||
		die "a clock needs 4 digits, and $field has $digits"
	save_until_exit save_clock

	begin_update
	put "$lcd/$field/message" ''
	if [ -n "$format" ]; then
		set_up_format
	else
		set_up_time
	fi
	# The colon blinks to show that the clock runs, unless the seconds do.
	if format_has_seconds; then
		ticking=yes
	elif [ "${format#*:}" != "$format" ]; then
		blink=:
	fi
	put "$lcd/$field/blink" "$blink"
	end_update
	put "$lcd/enable" 1
	run_clock
}
