# SPDX-License-Identifier: GPL-2.0-only
#
# What several commands use: messages, sysfs files and finding the display.

say() { printf '%s\n' "$*"; }
warn() { say "seglcd: $*" >&2; }
die() { warn "$*"; exit 1; }
misuse() { warn "$*; see seglcd --help"; exit 2; }

# get FILE: its text, or nothing if it cannot be read
get() { cat "$1" 2>/dev/null; }

# try_put FILE TEXT
try_put() { say "$2" >"$1"; }
put() { try_put "$@" || die "cannot write '$2' to $1"; }

# link_name LINK: the last part of where it points, or nothing
link_name() { readlink "$1" | sed 's|.*/||'; }

# nap MS: the sleep runs in the background, because a trap would have to wait
# for a foreground command. Not every busybox's sleep takes a fraction.
nap() {
	if command -v usleep >/dev/null; then
		usleep $(($1 * 1000)) &
	else
		sleep "$(($1 / 1000)).$(printf %03d $(($1 % 1000)))" &
	fi
	sleeper=$!
	wait "$sleeper"
	sleeper=
}

# labelled LABEL: the name of the first display that has it
labelled() {
	[ -n "$1" ] || return
	for lcd in "$CLASS"/seglcd*; do
		[ "$(get "$lcd/label")" = "$1" ] || continue
		say "${lcd##*/}"
		return
	done
	return 1
}

# Set lcd to the display's directory, and name to its name.
choose_display() {
	if [ -z "$name" ]; then
		set -- "$CLASS"/seglcd*
		[ -d "$1" ] || die "no display; 'seglcd doctor' says why"
		[ $# -eq 1 ] ||
			die "choose a display with -d:$(for lcd; do
				printf ' %s' "${lcd##*/}"
			done)"
		name=${1##*/}
	fi
	lcd=$CLASS/$name
	[ -f "$lcd/segments" ] ||
		die "no display $name; 'seglcd doctor' lists them"
}

# fields_of DISPLAY: their names
fields_of() {
	for file in "$1"/*/message; do
		file=${file%/*}
		[ ! -d "$file" ] || say "${file##*/}"
	done
}

# icons_of DISPLAY: their names, one a line. Busybox's ls garbles non-ASCII.
icons_of() {
	for led in "$1"/device/leds/* "$1"/device/leds/.[!.]* \
		"$1"/device/leds/..?*; do
		[ ! -d "$led" ] || say "${led##*/}"
	done
}

event_device() {
	set -- "$1"/device/input/input*/event*
	[ ! -e "$1" ] || say "/dev/input/${1##*/}"
}

# repeat TEXT COUNT: the first COUNT characters of TEXT over and over
repeat() {
	awk -v text="$1" -v count="$2" 'BEGIN {
		while (length(all) < count)
			all = all text
		print substr(all, 1, count)
	}'
}

all_on() { put "$lcd/segments" "$(repeat f $(($(get "$lcd/num_pins") * 2)))"; }

# One byte is enough: the driver clears the pins after the last one written.
all_off() { put "$lcd/segments" 00; }

# An awk function: is COM c of pin p set in a hex image?
AWK_LIT='
function lit(image, p, c,    digit) {
	digit = substr(image, 2 * p - (c > 4), 1)
	digit = index("0123456789abcdef", digit) - 1
	for (c = (c - 1) % 4; c > 0; c--)
		digit = int(digit / 2)
	return digit % 2
}'
