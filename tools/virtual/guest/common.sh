# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034
#
# What the guest's scripts share. session.py lists the lines that the host
# understands.

# shellcheck source=/dev/null
. /virtual/settings

sim=/sys/kernel/debug/bu9xsim
control=/dev/ttyS2

die() {
	echo "$*" >&2
	exit 2
}

# One write to a tty is never mixed with another, so this needs no lock.
tell() {
	echo "$*" > $control
}

# ask WORD [ARGUMENT...]: prints the host's answer.
ask() {
	local word=$1 answer=/run/answer.$$

	shift
	rm -f $answer
	mkfifo $answer
	tell "$word" $$ "$@"
	cat $answer
	rm -f $answer
}

# Prints the glass, the outputs and the count of clocks, on one line.
state() {
	awk '/^(glass|outputs|clocks) / { printf "%s ", $0 }' $sim/chip/state
}

# The same, once the bus is quiet. A write to an LED returns before the driver
# has sent it, and a test that looked at once would sometimes miss it.
settled_state() {
	local before now tries=10

	now=$(state)
	while [ "$now" != "$before" ] && [ $((tries -= 1)) -gt 0 ]; do
		usleep 10000
		before=$now
		now=$(state)
	done
	echo "$now"
}
