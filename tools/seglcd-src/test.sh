# SPDX-License-Identifier: GPL-2.0-only
#
# seglcd test

step() {
	say "$*"
	nap "$delay"
}

# test_marks FIELD MARK NAME: light all its points, or all its colons, alone
test_marks() {
	text='' last=0 places=$(marked "$1" "$2")
	for place in $places; do
		text=$text$(printf "%$((place - last))s" '')$2 last=$place
	done
	[ -n "$text" ] || return 0
	put "$lcd/$1/message" "$text"
	# shellcheck disable=SC2086 # numbers
	step "field $1: $3 after digit" $places
}

# A half digit, or one with tied strokes, stays dark for a figure it cannot show.
test_field() {
	digits=$(get "$lcd/$1/num_chars")
	patterns='0 1 2 3 4 5 6 7 8 9 1234567890'
	# Between them these show each inner stroke that the figures leave out.
	[ ! -e "$lcd/$1/map_seg14" ] || patterns="$patterns N Z T"
	for pattern in $patterns; do
		text=$(repeat "$pattern" "$digits")
		put "$lcd/$1/message" "$text"
		step "field $1: $text"
	done
	if [ -n "$with_marks" ]; then
		test_marks "$1" . point
		test_marks "$1" : colon
	fi
	case $(get "$lcd/$1/face") in
	-*)
		put "$lcd/$1/message" -
		step "field $1: minus sign"
		;;
	esac
	put "$lcd/$1/message" ''
}

# test_icon LED: a bar rises a level at a time
test_icon() {
	levels=$(get "$1/max_brightness") level=0
	while [ $((level += 1)) -le "$levels" ]; do
		put "$1/brightness" "$level"
		if [ "$levels" -eq 1 ]; then
			step "icon $(link_name "$1")"
		else
			step "bar $(link_name "$1"): $level of $levels"
		fi
	done
	put "$1/brightness" 0
}

cmd_test() {
	choose_display
	borrow_display
	put "$lcd/lamp_test" 1
	step "all on"
	put "$lcd/lamp_test" 0
	step "all off"
	for field in $(fields_of "$lcd"); do
		test_field "$field"
	done
	for saved in "$work"/icons/*; do
		[ ! -d "$saved" ] || test_icon "$saved/led"
	done
}
