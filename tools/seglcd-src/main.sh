# SPDX-License-Identifier: GPL-2.0-only
#
# Bring up a bu9xlcd panel on the board. This is one file that needs only
# busybox, so that it can be copied to any target. POSIX sh has no local
# variables, so a function must not reuse a name that one of its callers uses.

set -u
# Labels and messages are bytes, and must pass through the tools as such.
export LC_ALL=C

CLASS=/sys/class/seglcd
DEBUGFS=/sys/kernel/debug
TREE=/sys/firmware/devicetree/base
SPI=/sys/bus/spi
DRIVER=bu9xlcd
MODULES=/lib/modules
VERSION='@VERSION@'
COMPATIBLES='@COMPATIBLES@'

usage() {
	cat <<'END'
Usage: seglcd [-d DISPLAY] COMMAND [OPTION...]

Bring up and use a segment LCD that the bu9xlcd driver runs.

  doctor               say whether the display works, and if not, why
  test [-m] [-t MS]    all on, all off, count on each field, light each icon
  set NAME=VALUE...    change fields and icons as one update
  show                 print the image as a table of pins and COMs
  map [-p PINS] [FILE] light one segment at a time, ask what lit, and write
                       the table for glass2dts; resumes FILE (glass.csv)
  keys [-n COUNT]      print the MATRIX_KEY of each key pressed
  clock [--12 | -f FORMAT] [FIELD]
                       show the time, with a blinking colon, until stopped

  -d, --device DISPLAY seglcdN or a label, where there are several
  -m, --marks          test each field's points and colons too
  -t, --delay MS       how long each step of the test stays (700)
  -p, --pins PINS      ask only about these chip pins, such as 7-20,31
  -n, --count COUNT    stop after this many presses
  --12, --24           the clock's hours (24)
  -f, --format FORMAT  what the clock shows, as for date(1): %H:%M:%S, %d.%m
  -h, --help           print this
  --version            print the release

test, map and clock put the display back as it was. See seglcd(1).
END
}

#include common.sh
#include restore.sh
#include doctor.sh
#include doctor-node.sh
#include doctor-module.sh
#include test.sh
#include clock.sh
#include set.sh
#include show.sh
#include map.sh
#include keys.sh

# The command line.

# check_option NAME VALUE PATTERN WHAT
check_option() {
	say "$2" | grep -q -x -E "$3" || misuse "$1 takes $4, not '$2'"
}

take_option() {
	case $1 in
	-d | --device)
		name=$2
		say "$2" | grep -q -x -E 'seglcd[0-9]+' || name=$(labelled "$2") ||
			misuse "$1 takes a name such as seglcd0, or a display's" \
				"label, not '$2'"
		;;
	-t | --delay)
		check_option "$1" "$2" '0|[1-9][0-9]{0,5}' "milliseconds"
		delay=$2 needs="$needs test"
		;;
	-p | --pins)
		range='[0-9]{1,2}(-[0-9]{1,2})?'
		check_option "$1" "$2" "$range(,$range)*" "pins such as 7-20,31"
		pins=$2 needs="$needs map"
		;;
	-n | --count)
		check_option "$1" "$2" '[1-9][0-9]{0,8}' "a number above 0"
		count=$2 needs="$needs keys"
		;;
	-f | --format)
		check_option "$1" "${2#+}" '.+' "a format such as %H:%M:%S"
		format=${2#+} needs="$needs clock"
		;;
	esac
}

# run_command COMMAND [ARGUMENT...]
run_command() {
	action=${1-}
	for needed in $needs; do
		[ "$needed" = "$action" ] ||
			misuse "an option given is only for '$needed'"
	done
	case $action in
	doctor | test | show | keys) [ $# -le 1 ] || misuse "unexpected argument '$2'" ;;
	map | clock) [ $# -le 2 ] || misuse "unexpected argument '$3'" ;;
	set) ;;
	'') misuse "no command" ;;
	*) misuse "unknown command '$action'" ;;
	esac
	shift
	"cmd_$action" "$@"
}

# Options may stand anywhere. The other words are moved to the end of "$@".
main() {
	name='' delay=700 pins='' count='' hours='' format='' with_marks=''
	needs='' sleeper='' unread=$#
	while [ $((unread -= 1)) -ge 0 ]; do
		case $1 in
		-h | --help) usage; return ;;
		--version) say "seglcd $VERSION"; return ;;
		-[dtpnf] | --device | --delay | --pins | --count | --format)
			[ $((unread -= 1)) -ge 0 ] || misuse "$1 needs a value"
			take_option "$1" "$2"
			shift
			;;
		-m | --marks) with_marks=yes needs="$needs test" ;;
		--12) hours=%I needs="$needs clock" ;;
		--24) hours=%H needs="$needs clock" ;;
		-*) misuse "unknown option $1" ;;
		*) set -- "$@" "$1" ;;
		esac
		shift
	done
	run_command "$@"
}

main "$@"
