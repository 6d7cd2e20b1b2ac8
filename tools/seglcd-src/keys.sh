# SPDX-License-Identifier: GPL-2.0-only
#
# seglcd keys

EV_SYN=0 SYN_DROPPED=3 EV_KEY=1 EV_MSC=4 MSC_SCAN=4 KEY_UNKNOWN=240

# Standard input as 16-bit words, with options that every od has. Some pad
# with zeros, which the shell would take for octal.
words() { od -v -d | sed 's/^[0-9]*//; s/ 0*\([0-9]\)/ \1/g'; }

# The 16-bit words in an event's time stamp, which is two longs of the
# program that reads it. Byte 4 of an ELF file is 1 or 2 for 32 or 64 bits.
stamp_words() {
	case $(dd if=/proc/self/exe bs=1 skip=4 count=1 2>/dev/null | od -b) in
	*' 001'*) say 4 ;;
	*' 002'*) say 8 ;;
	*) return 1 ;;
	esac
}

# key_changed DOWN CODE: for the key in $scan
key_changed() {
	case $held in
	*" $scan "*) held="${held%% "$scan" *} ${held#* "$scan" }" ;;
	esac
	if [ "$1" -eq 1 ]; then
		held="$held$scan "
		row=$((scan >> 3)) column=$((scan & 7)) mapping="now code $2"
		[ "$2" != $KEY_UNKNOWN ] || mapping="not in the keymap"
		printf 'MATRIX_KEY(%d, %d, KEY_...)\t/* KS%d, KI%d: %s */\n' \
			$row $column $((row + 1)) $((column + 1)) "$mapping" || exit 1
		presses=$((presses + 1))
		[ "$presses" != "$count" ] || exit 0
	fi
	scan=
}

# take_event TYPE CODE VALUE
take_event() {
	if [ -n "$scan" ] && [ "$1" -eq $EV_KEY ]; then
		key_changed "$3" "$2"
	elif [ -n "$scan" ]; then
		# The input core drops the EV_KEY if another key with the same code
		# is already in that state. The MSC_SCAN still says that it changed.
		case $held in
		*" $scan "*) key_changed 0 $KEY_UNKNOWN ;;
		*) key_changed 1 $KEY_UNKNOWN ;;
		esac
	fi
	case "$1 $2" in
	"$EV_MSC $MSC_SCAN") scan=$3 ;;
	"$EV_SYN $SYN_DROPPED") held=' ' ;;
	esac
}

# A pipe from a running od would hold events back until its buffer filled,
# so each read gets a dd and an od of its own.
read_events() {
	while batch=$(dd bs=$(((stamp + 4) * 128)) count=1 2>/dev/null | words); do
		# shellcheck disable=SC2086 # numbers
		set -- $batch
		[ $# -gt 0 ] || return 0
		while [ $# -ge $((stamp + 4)) ]; do
			shift "$stamp"
			# One half of the value is 0, whichever the byte order.
			take_event "$1" "$2" $(($3 + $4))
			shift 4
		done
	done
}

cmd_keys() {
	choose_display
	[ -d "$lcd/device/input" ] ||
		die "$name has no keys: its node needs a linux,keymap with at" \
			"least one key, in the lowest row that is wired"
	events=$(event_device "$lcd")
	[ -n "$events" ] || die "no event device: modprobe evdev"
	[ -e "$events" ] || die "$events is missing: mount devtmpfs on /dev"
	[ -r "$events" ] || die "cannot read $events: run as root"
	stamp=$(stamp_words) || die "cannot read /proc/self/exe: mount /proc"
	scan='' held=' ' presses=0
	{
		warn "press keys on $name; Ctrl-C stops"
		read_events
	} <"$events"
	die "$events has gone"
}
