# SPDX-License-Identifier: GPL-2.0-only
#
# Saving the display before test, map or clock draws on it, and putting it back.

# A field's files, in the order in which they are put back, and the values that
# make it show a text as it is and stand still.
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

# save_files FILE...: each is a path in the display's directory
save_files() {
	for file; do
		mkdir -p "$(dirname "$work/files/$file")" &&
			copy "$lcd/$file" "$work/files/$file" || return
	done
}

save_field() {
	for setting in $FIELD_FILES blink; do
		save_files "$1/$setting" || return
	done
}

make_field_plain() {
	for setting in $FIELD_PLAIN blink=; do
		put "$lcd/$1/${setting%=*}" "${setting#*=}"
	done
}

save_display() {
	save_files enable lamp_test segments || return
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

# put_back SAVED FILE: carries on after a failure, to restore what it can
put_back() {
	copy "$1" "$2" && return
	warn "cannot restore $2"
	status=1
}

# restore_files NAME...: the saved files of that name, the display's or a field's
restore_files() {
	for file; do
		for saved in "$work/files/$file" "$work"/files/*/"$file"; do
			[ ! -f "$saved" ] ||
				put_back "$saved" "$lcd/${saved#"$work"/files/}"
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
restore_saved() {
	begin_update
	# shellcheck disable=SC2086 # names
	restore_files $FIELD_FILES
	for saved in "$work"/icons/*; do
		[ ! -d "$saved" ] || [ -s "$saved/trigger" ] ||
			put_back "$saved/brightness" "$saved/led/brightness"
	done
	restore_files segments blink
	for saved in "$work"/icons/*; do
		[ ! -s "$saved/trigger" ] || restore_trigger "$saved"
	done
	end_update || { warn "cannot restore $name"; status=1; }
	restore_files lamp_test enable
}

finish() {
	status=$?
	trap '' HUP INT PIPE TERM
	[ -z "$sleeper" ] || kill "$sleeper" 2>/dev/null
	[ -z "$all_saved" ] || restore_saved
	rm -rf "$work"
	exit "$status"
}

# save_until_exit COMMAND...: what it saves is put back however the script ends
save_until_exit() {
	check_writable
	work=$(mktemp -d) || die "cannot save the display's state; set TMPDIR"
	all_saved=''
	trap finish EXIT
	trap 'exit 129' HUP
	trap 'exit 130' INT
	trap 'exit 141' PIPE
	trap 'exit 143' TERM
	"$@" || die "cannot save the state of $name in $work"
	all_saved=yes
}

# Save the display, stop scrolling, blinking and LED triggers, and clear it.
borrow_display() {
	save_until_exit save_display
	begin_update
	for field in $(fields_of "$lcd"); do
		make_field_plain "$field"
	done
	for saved in "$work"/icons/*; do
		[ ! -s "$saved/trigger" ] || put "$saved/led/trigger" none
	done
	all_off
	end_update || die "cannot update $name; 'seglcd doctor' says why"
	put "$lcd/lamp_test" 0
	put "$lcd/enable" 1
}
