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

# strings_of NODE PROPERTY: a device tree property, one string a line
strings_of() { get "$1/$2" | tr '\0' '\n'; }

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

# For the commands that draw.
check_writable() {
	[ -e "$lcd/hold_ms" ] ||
		die "the loaded driver is older than seglcd $VERSION; if it has" \
			"been upgraded, reboot"
	[ -w "$lcd/hold_ms" ] ||
		die "cannot write to $lcd: run as root, or in the group seglcd"
}

# What is drawn between these two reaches the glass as one update. If the script
# is killed in between, the driver ends the hold after HOLD_MS.
HOLD_MS=3000
begin_update() { try_put "$lcd/hold_ms" "$HOLD_MS"; }
end_update() { try_put "$lcd/hold_ms" 0; }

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

# marked FIELD MARK: the digits, counted from 1, that have this point or colon
marked() {
	get "$lcd/$1/face" | awk -v mark="$2" '{
		for (i = 1; i <= length($0); i++)
			if (substr($0, i, 1) ~ /[18]/)
				digit++
			else if (substr($0, i, 1) == mark)
				print digit
	}'
}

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
