# SPDX-License-Identifier: GPL-2.0-only
#
# Saving the display before test, map or clock draws on it, and putting it back.

# A field's files, in the order in which they are put back, and the values that
# make it show a text as it is and stand still. An older driver lacks some.
FIELD_FILES='align overflow message scroll_step_ms'
FIELD_PLAIN='align=left overflow=wrap scroll_step_ms=0'

# sysfs takes each write as a whole value, and dd makes exactly one.
copy() { dd if="$1" of="$2" bs=8192 2>/dev/null; }

# save_icon LED DIRECTORY: also saves its trigger's settings, such as delay_on,
# which the kernel forgets when the trigger is removed
save_icon() {
	mkdir -p "$2/settings" && ln -s "$1" "$2/led" &&
		copy "$1/brightness" "$2/brightness" || return
	get "$1/trigger" | sed -n 's/.*\[\(.*\)\].*/\1/p' |
		grep -v -x none >"$2/trigger"
	[ -s "$2/trigger" ] || return 0
	for file in "$1"/*; do
		case ${file##*/} in
		brightness | max_brightness | trigger | uevent) ;;
		*) [ ! -f "$file" ] || copy "$file" "$2/settings/${file##*/}" ;;
		esac
	done
	return 0
}

# save_field FIELD
save_field() {
	mkdir -p "$work/fields/$1" || return
	for file in $FIELD_FILES blink; do
		[ ! -e "$lcd/$1/$file" ] ||
			copy "$lcd/$1/$file" "$work/fields/$1/$file" || return
	done
}

# make_field_plain FIELD
make_field_plain() {
	for setting in $FIELD_PLAIN blink=; do
		file=$lcd/$1/${setting%=*}
		[ ! -e "$file" ] || put "$file" "${setting#*=}"
	done
}

save_display() {
	mkdir "$work/icons" && copy "$lcd/enable" "$work/enable" &&
		copy "$lcd/segments" "$work/segments" || return
	for field in $(fields_of "$lcd"); do
		save_field "$field" || return
	done
	icons_of "$lcd" >"$work/names"
	number=1000 # so that a glob lists them in order
	while IFS= read -r icon; do
		number=$((number + 1))
		save_icon "$lcd/device/leds/$icon" "$work/icons/$number" || return
	done <"$work/names"
}

# The LED core sets a LED from a work queue, some time after the write.
settle_icons() { [ ! -s "$work/names" ] || nap 100; }

# put_back SAVED FILE: carries on after a failure, to restore what it can
put_back() {
	copy "$1" "$2" && return
	warn "cannot restore $2"
	status=1
}

# restore_fields FILE...
restore_fields() {
	for file; do
		for saved in "$work"/fields/*/"$file"; do
			[ ! -f "$saved" ] ||
				put_back "$saved" "$lcd/${saved#"$work"/fields/}"
		done
	done
}

restore_trigger() {
	put_back "$1/brightness" "$1/led/brightness"
	put_back "$1/trigger" "$1/led/trigger"
	for file in "$1"/settings/*; do
		# Some are read-only or write-only, so failing here is normal.
		[ ! -s "$file" ] || cmp -s "$file" "$1/led/${file##*/}" ||
			copy "$file" "$1/led/${file##*/}"
	done
}

# The order matters. A program may have drawn over the text and the steady
# icons, so the saved image is written after them. Blinking starts last, or the
# saved image would overwrite the blinking segments.
restore_display() {
	# shellcheck disable=SC2086 # names
	restore_fields $FIELD_FILES
	for saved in "$work"/icons/*; do
		[ ! -d "$saved" ] || [ -s "$saved/trigger" ] ||
			put_back "$saved/brightness" "$saved/led/brightness"
	done
	settle_icons
	put_back "$work/segments" "$lcd/segments"
	restore_fields blink
	for saved in "$work"/icons/*; do
		[ ! -s "$saved/trigger" ] || restore_trigger "$saved"
	done
	put_back "$work/enable" "$lcd/enable"
}

finish() {
	status=$?
	trap '' HUP INT PIPE TERM
	[ -z "$sleeper" ] || kill "$sleeper" 2>/dev/null
	[ -z "$undo" ] || "$undo"
	rm -rf "$work"
	exit "$status"
}

# From here on, the function that $undo names runs however the script ends.
start_work() {
	[ -w "$lcd/segments" ] ||
		die "cannot write to $lcd: run as root, or in the group seglcd"
	work=$(mktemp -d) || die "cannot save the display's state; set TMPDIR"
	trap finish EXIT
	trap 'exit 129' HUP
	trap 'exit 130' INT
	trap 'exit 141' PIPE
	trap 'exit 143' TERM
}

# Save the display, and stop scrolling, blinking and LED triggers. All of it is
# put back when the script ends.
borrow_display() {
	start_work
	save_display || die "cannot save the state of $name in $work"
	undo=restore_display
	for field in $(fields_of "$lcd"); do
		make_field_plain "$field"
	done
	for saved in "$work"/icons/*; do
		[ ! -s "$saved/trigger" ] || put "$saved/led/trigger" none
	done
	settle_icons
	put "$lcd/enable" 1
}

# fits FIELD TEXT: for a calm field. The driver does not list a field's points,
# colons and minus sign, but they take no digit, so a text with one still fits.
fits() {
	[ -e "$lcd/$1/scrolling" ] || return
	put "$lcd/$1/scroll_step_ms" 60000
	put "$lcd/$1/message" "$2"
	read -r scrolling <"$lcd/$1/scrolling"
	put "$lcd/$1/scroll_step_ms" 0
	[ "$scrolling" = 0 ]
}

# marked FIELD MARK: the digits, from 1, that have this point or colon
marked() {
	digits=$(get "$lcd/$1/num_chars") digit=0
	while [ $((digit += 1)) -le "$digits" ]; do
		! fits "$1" "$(printf "%${digit}s%s%$((digits - digit))s" '' "$2" '')" ||
			say "$digit"
	done
}
