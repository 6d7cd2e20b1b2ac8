#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034 # the transcripts use the variables
#
# How the guest's transcripts reach the simulator.

SIM=/sys/kernel/debug/bu9xsim
debugfs=/sys/kernel/debug/seglcd/seglcd0

modprobe -a bu9xsim spi-gpio evdev pwm_bl clk-pwm fixed ledtrig-timer bu9xlcd || exit

# plug CASE: bring up that case's board
plug() {
	plugged="$1 $plugged"
	echo "/promises/$1" >$SIM/plug
}

# begin RELEASE CASE
begin() {
	stored=/promises/$1 sim=$SIM/$2 plugged=''
	plug "$2"
	cd /sys/class/seglcd/seglcd* || dmesg | tail -n 5
}

end() {
	cd / || exit
	for board in $plugged; do
		echo "/promises/$board" >$SIM/unplug
	done
}

# chip KEY...: what the simulated chip has made of the wire
chip() {
	local IFS='|'

	grep -E "^($*) " "$sim/state"
}

# lit: the glass as the chip shows it, up to the last pin with a lit segment
lit() {
	sed -nE 's/(00)*$//; s/^glass /lit /p' "$sim/state"
}

# show FIELD TEXT...: what each of the texts lights
show() {
	local field="$1" text

	shift
	for text; do
		echo "$text" >"$field/message" && lit
	done
}

# watch_glass COUNT SECONDS: what is lit now, and after each of COUNT waits
watch_glass() {
	lit
	for _ in $(seq "$1"); do
		sleep "$2"
		lit
	done
}

# press MASK: close these switches for a moment
press() {
	sleep 0.2
	echo "$1" >"$sim/keys"
	sleep 0.15
	echo 0 >"$sim/keys"
	sleep 0.2
}

# events MASK: the type, code and value of each event of such a press
events() {
	local reader

	cat "/dev/input/$(basename device/input/input*/event*)" >/tmp/events &
	reader=$!
	press "$1"
	kill $reader
	wait $reader 2>/dev/null
	od -An -v -w24 -tu2 /tmp/events | awk '$9 { print $9, $10, $11 }'
}
