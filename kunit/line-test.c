// SPDX-License-Identifier: GPL-2.0-only
/* Text on a row of digits, with the default settings. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "row.h"

static bool fits(struct row *row, const char *text, size_t length)
{
	row_write(row, text, length);

	return !seglcd_line_scrolls(&row->line);
}

static void plain_text(struct kunit *test)
{
	static const struct row_still stills[] = {
		{ "8888", "1234", "1|2|3|4" },
		{ "8888", "12", "1|2| | " },
		{ "8888", " 1 2", " |1| |2" },
		{ "8.8:8", "", " | | " },
		{ "8", "7", "7" },
		{ "8X8X", "KKmm", "K|K|m|m" },
		{ "X.8:X", "W.2:Z", "W.|2:|Z" },
		{ }
	};

	row_check_stills(test, stills);
}

static void points_and_commas(struct kunit *test)
{
	static const struct row_still stills[] = {
		{ "8.8.8.", "1.23", "1.|2|3" },
		{ "8.8.8.", "1,23", "1.|2|3" },
		{ "8.8.8.", "1.2.3.", "1.|2.|3." },
		/* With no character to follow, a point has a dark digit. */
		{ "8.8.8.", ".5", " .|5| " },
		{ "8.8.8.", ",5", " .|5| " },
		{ "8.8.8.", "1..2", "1.| .|2" },
		{ "8.8.8.", "1.,2", "1.| .|2" },
		{ "8.8.8.", "...", " .| .| ." },
		{ "8.8.8.", "1 .", "1| .| " },
		/* Where the glass has no point, it is the next digit's, or else the font's. */
		{ "88.8", "1.2", "1| .|2" },
		{ "888", "1.2", "1|.|2" },
		{ "XXX", "1,.", "1|,|." },
		{ "888.", "1..", "1|.| ." },
		{ "8:88", "1.2", "1|.|2" },
		{ }
	};

	row_check_stills(test, stills);
}

static void colons(struct kunit *test)
{
	static const struct row_still stills[] = {
		{ "88:88", "12:34", "1|2:|3|4" },
		{ "88;88", "12:34", "1|2:|3|4" },
		{ "88:88", "1234", "1|2|3|4" },
		{ "88:88", "1:23", "1| :|2|3" },
		{ "88:88", "123:", "1|2|3|:" },
		{ "8:8:8", ":1", " :|1| " },
		{ "8:8:8", "1::2", "1:| :|2" },
		{ "8.8.8.", "1:2", "1|:|2" },
		{ "8.:8.:", "1.2:", "1.|2:" },
		{ "8.:8.:", "1.:2:.", "1.:|2.:" },
		{ "8.:8.:", ":.2", " .:|2" },
		{ "8.:8.:", "1.:.", "1.:| ." },
		{ "8:8", "1;", "1|;" },
		{ }
	};

	row_check_stills(test, stills);
}

/* @steps is a whole round: the text does not fit, and after the last it is back at the first. */
static void scrolling(struct kunit *test)
{
	static const struct {
		const char *shape, *text, *steps[7];
	} scrolls[] = {
		{ "888", "1234", { "1|2|3", "2|3|4", "3|4|1", "4|1|2" } },
		{ "8", "12", { "1", "2" } },
		{ "8X", "KM ", { "K|M", "M| ", " |K" } },
		/* A mark moves with its character. */
		{ "8.8.", "1.23.", { "1.|2", "2|3.", "3.|1." } },
		{ "8.8.", "1..2", { "1.| .", " .|2", "2|1." } },
		/* The end of the text does not take the point at its start. */
		{ "8.8.", ".12", { " .|1", "1|2", "2| ." } },
		/* Away from the glass's colon, one needs a digit. */
		{ "88:8", "12:34", { "1|2:|3", "2| :|3", ":|3|4", "3|4|1", "4|1|2" } },
		{ "8.8", "1.2.", { "1.|2", "2.|1" } },
		{ "88", MINUS "5" DEGREE "\342\202\254", { "-|5", "5|*", "*| ", " |-" } },
	};
	struct row *row = row_new(test);
	unsigned int i, step;

	for (i = 0; i < ARRAY_SIZE(scrolls); i++) {
		const char *text = scrolls[i].text;

		row_wire(row, scrolls[i].shape);
		row_write(row, text, strlen(text));
		for (step = 0; scrolls[i].steps[step]; step++) {
			KUNIT_ASSERT_TRUE(test, seglcd_line_scrolls(&row->line));
			KUNIT_EXPECT_EQ(test, seglcd_line_dwell(&row->line), 1);
			row_assert_shows(row, scrolls[i].steps[step]);
			seglcd_line_step(&row->line);
			KUNIT_ASSERT_EQ_MSG(test, !row->line.start, !scrolls[i].steps[step + 1],
					    "\"%s\" after step %u", text, step);
		}
	}
}

static void longest_line(struct kunit *test)
{
	char shape[64 + 1] = "", text[64 + 1], shown[2 * 64 + 1];
	struct row *row = row_new(test);
	unsigned int i;

	for (i = 0; i < 64; i++) {
		shape[i] = '8';
		text[i] = '0' + i % 10;
		sprintf(&shown[2 * i], "%c|", text[i]);
	}
	text[64] = '4';

	row_wire(row, shape);
	KUNIT_EXPECT_FALSE(test, fits(row, text, 65));
	KUNIT_EXPECT_TRUE(test, fits(row, text, 64));
	row_assert_shows(row, shown);
}

/* Chooses what each digit shows, and then writes the text that should give that. */
static void random_texts(struct kunit *test)
{
	static const struct {
		const char *text;
		char shown;
	} characters[] = {
		{ "0", '0' }, { "7", '7' }, { "K", 'K' }, { "y", 'y' }, { " ", ' ' }, { "-", '-' },
		{ DEGREE, '*' }, { MINUS, '-' }, { "\303\251", 'e' }, { "\360\237\230\200", ' ' },
		{ "\302", 'A' }, { "\342\210", ' ' }, { "\377", 'y' }, { "\t", ' ' },
		{ "E\314\201", 'E' }, { "\342\200\231", '\'' },
	};
	char text[6 * ROW_RANDOM_DIGITS + 2], shown[4 * ROW_RANDOM_DIGITS + 1];
	struct row *row = row_new(test);
	unsigned int round, i;

	for (round = 0; round < 500; round++) {
		char *cell = shown;
		size_t length = 0;

		row_wire_at_random(row, "8XW");
		for (i = 0; i < row->line.num_digits; i++) {
			unsigned int c = input_below(test, ARRAY_SIZE(characters));

			length += sprintf(text + length, "%s", characters[c].text);
			*cell++ = characters[c].shown;
			if (row->digits[i].dot.pin && input_below(test, 2)) {
				text[length++] = input_one_of(test, ".,");
				*cell++ = '.';
			}
			if (row->digits[i].colon[0].pin && input_below(test, 2)) {
				text[length++] = ':';
				*cell++ = ':';
			}
			*cell++ = '|';
		}
		*cell = '\0';

		KUNIT_ASSERT_TRUE_MSG(test, fits(row, text, length), "round %u", round);
		row_assert_shows(row, shown);

		/* With one more character it starts the same but scrolls, unless it is padded. */
		if (text[0] == ' ')
			continue;

		text[length++] = '1';
		KUNIT_ASSERT_FALSE_MSG(test, fits(row, text, length), "round %u", round);
		row_assert_shows(row, shown);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(plain_text),
	KUNIT_CASE(points_and_commas),
	KUNIT_CASE(colons),
	KUNIT_CASE(scrolling),
	KUNIT_CASE(longest_line),
	KUNIT_CASE(random_texts),
	{ }
};

static struct kunit_suite line_suite = {
	.name = "seglcd-line",
	.init = input_init,
	.test_cases = cases,
};

kunit_test_suite(line_suite);
