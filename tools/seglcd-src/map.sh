# SPDX-License-Identifier: GPL-2.0-only
#
# seglcd map
#
# Each answer is appended to $work/answers as "PIN COM TEXT", and a later line
# for a segment replaces an earlier one. After every answer the table is written
# again, with ? for the segments still to do. A later run resumes from the table.

# shellcheck disable=SC2016 # awk's dollars
AWK_ANSWERS='
{
	text = $0
	sub(/^[0-9]+ [0-9]+ /, "", text)
	answer[$1, $2] = text
	listed[$1] = 1
}'

map_help() {
	cat <<'END'
One segment is lit at a time. Type what it is:

  1a        segment a of digit 1, counted from the left    --a--    --a--
  2dp 2col  the point, or a colon dot, after digit 2      f     b  f\ | /b
  battery   anything else names an icon                    --g--    h i j
  Enter     nothing lit                                   e     c  g1- -g2
  /s        nothing on the rest of this pin                --d--    k l m
  /b        go back                                                e/ | \c
  /q        stop; the same command resumes                          --d--

  digit:1bc several strokes of digit 1 at once, as in a half digit
  1a1 1a2   the left or right half of a; likewise 1d1 and 1d2
  2dp+2col  a point that is also the colon's lower dot
  minus:1   the minus sign of the field that has digit 1
  bar:vol:2 level 2, counted from the lowest, of the bar named vol

END
}

table_heading() {
	awk -v coms="$coms" 'BEGIN {
		printf "PIN"
		for (c = 1; c <= coms; c++)
			printf ",COM%d", c
		print ""
	}'
}

# Print the answers in a table, or fail if it is not one of this display's.
read_table() {
	awk -v heading="$(table_heading)" -v coms="$coms" '
	function next_cell(    cell) {
		if (!match(rest, /^"([^"]|"")*"/))
			match(rest, /^[^,]*/)
		cell = substr(rest, 1, RLENGTH)
		rest = substr(rest, RLENGTH + 1)
		if (rest != "" && !sub(/^,/, "", rest))
			bad = 1
		if (cell ~ /^".*"$/) {
			cell = substr(cell, 2, length(cell) - 2)
			gsub(/""/, "\"", cell)
		}
		return cell
	}
	NR == 1 && index($0, "\357\273\277") == 1 { $0 = substr($0, 4) }
	{ sub(/\r$/, "") }
	/^"?# / { print > comments; next }
	/^,*$/ { next }
	!started { started = 1; bad = $0 != heading; if (bad) exit; next }
	{
		rest = $0
		pin = next_cell()
		bad = bad || pin !~ /^S[1-9][0-9]?$/ || seen[pin]++
		for (c = 1; c <= coms; c++) {
			cell = next_cell()
			print substr(pin, 2), c, (cell == "" ? "-" : cell)
		}
		if (bad || rest != "") { bad = 1; exit }
	}
	END { if (bad) print NR > failed; exit bad }
	' comments="$work/comments" failed="$work/failed" - <"$table"
}

# The rename means that a power cut leaves the old table or the new one.
write_table() {
	{
		cat "$work/comments" && table_heading &&
			awk -v coms="$coms" "$AWK_ANSWERS"'
		function cell(text) {
			if (text !~ /[",]/)
				return text == "" ? "?" : text
			gsub(/"/, "\"\"", text)
			return "\"" text "\""
		}
		END {
			for (p = 1; p < 100; p++) {
				if (!(p in listed))
					continue
				printf "S%d", p
				for (c = 1; c <= coms; c++)
					printf ",%s", cell(answer[p, c])
				print ""
			}
		}' "$work/answers"
	} >"$table.new" && mv "$table.new" "$table" && return
	rm -f "$table.new"
	die "cannot write $table"
}

# Print "PIN COM ?" for each real segment on the pins that -p chose.
list_segments() {
	awk -v mask="$1" -v coms="$coms" -v pins="${pins:-1-99}" "$AWK_LIT"'
	BEGIN {
		for (i = split(pins, ranges, ","); i > 0; i--) {
			n = split(ranges[i], ends, "-")
			for (p = 1; p < 100; p++)
				if ((p - ends[1]) * (p - ends[n]) <= 0)
					chosen[p] = 1
		}
		for (p = 1; p <= length(mask) / 2; p++)
			for (c = 1; c <= coms; c++)
				if ((p in chosen) && lit(mask, p, c))
					print p, c, "?"
	}'
}

# next_segment: "PIN COM NUMBER TOTAL" of the first one with no answer
next_segment() {
	awk -v list="$work/todo" "$AWK_ANSWERS"'
	END {
		while ((getline < list) > 0) {
			total++
			if (!open && answer[$1, $2] == "?")
				open = $1 " " $2 " " total
		}
		if (open)
			print open, total
	}' "$work/answers"
}

# Print where else a part of this answer was given. A colon may have two dots.
given_at() {
	REPLY_TEXT=$1 awk "$AWK_ANSWERS"'
	# The strokes, marks or icon that an answer names, each between newlines.
	function parts(text,    rest, digit, all) {
		rest = tolower(text)
		if (rest ~ /^(minus|bar):/)
			return "\n" rest "\n"
		if (!sub(/^digit:/, "", rest) &&
		    rest !~ /^[0-9]+([a-m]|[adg][12]|dp|col|dp[+][0-9]+col)$/)
			return "\n=" text "\n"
		while (match(rest, /^([+]?[0-9]+|dp|col|[adg][12]|[a-m])/)) {
			if (rest ~ /^[a-z]/)
				all = all "\n" digit substr(rest, 1, RLENGTH)
			else
				digit = substr(rest, 1, RLENGTH) + 0
			rest = substr(rest, RLENGTH + 1)
		}
		return all "\n"
	}
	END {
		for (n = split(parts(ENVIRON["REPLY_TEXT"]), part, "\n"); --n > 1;) {
			count = 0
			places = ""
			for (key in answer) {
				if (!index(parts(answer[key]), "\n" part[n] "\n"))
					continue
				split(key, at, SUBSEP)
				places = places (count++ ? " and" : "") " S" at[1] " COM" at[2]
			}
			if (count > (part[n] ~ /^[0-9]+col$/)) {
				print places
				exit
			}
		}
	}' "$work/answers"
}

record() { say "$*" >>"$work/answers" || die "cannot write in $work"; }

# take_answer PIN COM NUMBER TEXT
take_answer() {
	case $4 in
	'' | -) record "$1 $2 -" ;;
	/s)
		rest=$(awk -v pin="$1" -v coms="$coms" "$AWK_ANSWERS"'
		END {
			for (c = 1; c <= coms; c++)
				if (answer[pin, c] == "?")
					print pin, c, "-"
		}' "$work/answers")
		record "$rest"
		;;
	/b) [ "$3" -eq 1 ] || record "$(sed -n "$(($3 - 1))p" "$work/todo")" ;;
	/* | '?') map_help ;;
	*)
		places=$(given_at "$4")
		if [ -n "$places" ]; then
			say "'$4' is already at$places. Give another name, or /q" \
				"and correct $table."
		elif [ ${#4} -gt 63 ]; then
			say "A name has 63 bytes at most."
		else
			record "$1 $2 $4"
		fi
		;;
	esac
}

# ask PIN COM NUMBER TOTAL: fails when the user has had enough
ask() {
	all_off
	put "$lcd/segment" "$1 $2 1"
	printf '[%d/%d] S%d COM%d: ' "$3" "$4" "$1" "$2"
	read -r reply || [ -n "$reply" ] || { say; return 1; }
	reply=$(say "$reply" | tr -d '\r')
	[ "$reply" != /q ] || return 1
	take_answer "$1" "$2" "$3" "$reply"
}

start_answers() {
	# Only the bits that are segments on this board read back as set.
	begin_update
	put "$lcd/segments" "$(repeat f $(($(get "$lcd/num_pins") * 2)))"
	list_segments "$(get "$lcd/segments")" >"$work/todo"
	all_off
	end_update
	[ -s "$work/todo" ] || die "$name has no segments on pins ${pins:-at all}"
	cp "$work/todo" "$work/answers" || exit 1
	if [ ! -s "$table" ]; then
		say "# Written by seglcd map, for glass2dts. ? is not mapped yet." \
			>"$work/comments"
		return
	fi
	: >"$work/comments"
	read_table >>"$work/answers" ||
		die "$table, line $(get "$work/failed"): cannot resume, as this is" \
			"not a table that seglcd map wrote for $coms commons"
}

cmd_map() {
	table=${1:-glass.csv}
	[ ! -e "$table" ] || { [ -f "$table" ] && [ -r "$table" ]; } ||
		die "$table is not a file that can be read"
	[ ! -L "$table" ] || table=$(readlink -f "$table")
	choose_display
	coms=$(get "$lcd/num_commons")
	borrow_display
	start_answers
	write_table
	map_help
	while segment=$(next_segment) && [ -n "$segment" ]; do
		# shellcheck disable=SC2086 # four numbers
		if ! ask $segment; then
			say "Stopped. Run the same command to resume $table."
			return
		fi
		write_table
	done
	say "Every segment is mapped. Next: glass2dts $table"
}
