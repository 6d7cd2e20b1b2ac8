// SPDX-License-Identifier: GPL-2.0-only
/* Signs, alignment, overflow and blinking. */

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "row.h"

static void half_digits_and_signs(struct kunit *test)
{
	static const struct row_still stills[] = {
		{ "18:88", "09:05", " |9:|0|5" },
		{ "18:88", "12:05", "1|2:|0|5" },
		{ "18:88", "23:05", " |3:|0|5" },
		{ "-1.8.8.8", "-1.999", "~1.|9|9|9" },
		{ "-1.8.8.8", "-0.5", "~ .|5| | " },
		{ "-888", MINUS "5", "~5| | " },
		{ "-888", "5-3", "5|-|3" },
		{ "-888", "--3", "~-|3| " },
		{ "-888", " -3", " |-|3" },
		{ "-888", "-", "~ | | " },
		{ "-888", "", " | | " },
		{ }
	};

	row_check_stills(test, stills);
}

static void point_in_the_colon(struct kunit *test)
{
	static const struct row_still stills[] = {
		{ "88!88", "12.34", "1|2.|3|4" },
		{ "88!88", "12:34", "1|2:|3|4" },
		{ "88!88", "12:.34", "1|2:|3|4" },
		{ "88!88", "1234", "1|2|3|4" },
		{ }
	};

	row_check_stills(test, stills);
}

static void at_the_right(struct kunit *test)
{
	static const struct row_still stills[] = {
		{ ">8.8.:8.8.", "42", " | |4|2" },
		{ ">8.8.:8.8.", "1.5", " | |1.|5" },
		{ ">8.8.:8.8.", "-0.5", " |-|0.|5" },
		{ ">8.8.:8.8.", "9:05", " |9:|0|5" },
		{ ">8.8.:8.8.", "12:05", "1|2:|0|5" },
		{ ">8.8.:8.8.", ".5", " | | .|5" },
		{ ">8.8.:8.8.", "5.", " | | |5." },
		{ ">8.8.:8.8.", "5 ", " | |5| " },
		{ ">8.8.:8.8.", "", " | | | " },
		{ ">88:88:88", "9:05", " | | |9:|0|5" },
		{ ">8888", "1.5", " |1|.|5" },
		{ ">88!88", "1.5", " |1.|5| " },
		{ ">-1.8.8.8", "-0.5", "~ | |0.|5" },
		{ ">18:88", "9:05", " |9:|0|5" },
		{ ">888", "5\u2103", "5|*|C" },
		{ ">8", "5", "5" },
		{ }
	};

	row_check_stills(test, stills);
}

static void dashes(struct kunit *test)
{
	static const struct row_still stills[] = {
		{ "=8.8.8.8.", "12345", "-|-|-|-" },
		{ "=8.8.8.8.", "1.2.3.4.", "1.|2.|3.|4." },
		{ "=8.8.8.8.", "-1.234", "-|-|-|-" },
		{ "=>8XW", "1234", "-|-|-" },
		{ "=-888", "-123", "~1|2|3" },
		{ "=-888", "-1234", "-|-|-" },
		/* A half digit has no stroke for its dash. */
		{ "=>1.888", "1999", "1|9|9|9" },
		{ "=>1.888", "2000", " |-|-|-" },
		{ "=>1.888", "999", " |9|9|9" },
		{ "=>1.888", "0999", " |9|9|9" },
		{ "=>1.888", "0.999", " .|9|9|9" },
		{ "=>1.888", "-999", " |-|-|-" },
		{ "=>1.888", "-99", " |-|9|9" },
		{ "=>-1888", "-2000", " |-|-|-" },
		{ "=1888", "999", " |-|-|-" },
		{ "=1888", "0", " |-|-|-" },
		{ "=1888", "-- C", " |-| |C" },
		/* These zeros do not lead. */
		{ "=818", "105", "-| |-" },
		{ "=8.18", "0.05", "-| |-" },
		{ "=818", "005", "0| |5" },
		{ }
	};

	row_check_stills(test, stills);
}

static void padding(struct kunit *test)
{
	static const struct row_still stills[] = {
		{ "=>-8.8.8.8.", " -12.5", "~ |1|2.|5" },
		{ "=>-8.8.8.8.", " 123.4", "1|2|3.|4" },
		{ "=>-8.8.8.8.", "-   12.5", "~ |1|2.|5" },
		{ "=>8.8.8.8.", "   -1.5", " |-|1.|5" },
		{ "=>8888", "    LO", " | |L|O" },
		{ "=>8888", "        ", " | | | " },
		{ "=8888", "12    ", "1|2| | " },
		{ "=888", "00012", "0|1|2" },
		{ "=888", " 1234", "-|-|-" },
		{ "=888", "01234", "-|-|-" },
		/* Padding at the left means the right, whatever the alignment or the overflow. */
		{ "8888", "    12", " | |1|2" },
		{ "-8.8.8.", "    -.5", "~ | .|5" },
		/* A text that reads right stays as it was written. */
		{ "-8888", " -5", " |-|5| " },
		{ "=8888", " 5 ", " |5| | " },
		/* A half digit cannot show the minus, but the sign can. */
		{ "-818", " -5", "~ | |5" },
		{ }
	};

	row_check_stills(test, stills);
}

static void plus_sign(struct kunit *test)
{
	static const struct row_still stills[] = {
		{ "=>-8.8.8.8.", "+12.5", " |1|2.|5" },
		{ "-888", "+12", "1|2| " },
		{ "888", "+12", " |1|2" },
		{ "888", "+123", "1|2|3" },
		{ "8888", " +12", " | |1|2" },
		{ "XXX", "+12", "+|1|2" },
		{ "-XXX", "+12", "+|1|2" },
		{ "=XXX", "+123", "1|2|3" },
		/* These are no signs. */
		{ "888", "1+2", "1|+|2" },
		{ "-888", "+A", "+|A| " },
		{ "-888", "-+1", "~+|1| " },
		{ }
	};

	row_check_stills(test, stills);
}

/* @steps is a whole round, with a rest at the first and at the last. */
static void pause_and_once(struct kunit *test)
{
	static const struct {
		const char *shape, *text, *steps[5];
	} scrolls[] = {
		{ "888", "12345", { "1|2|3", "2|3|4", "3|4|5" } },
		{ ">888", "1234", { "1|2|3", "2|3|4" } },
		{ "8", "12", { "1", "2" } },
		{ "8.8.", "1.23.4", { "1.|2", "2|3.", "3.|4" } },
		{ "88:8", "123:4", { "1|2|3", "2|3:|4" } },
		{ "-18", "-121", { "~1|2", "~ |1" } },
	};
	struct row *row = row_new(test);
	struct seglcd_line *line = &row->line;
	unsigned int i, step, round;

	for (i = 0; i < 2 * ARRAY_SIZE(scrolls); i++) {
		const char * const *steps = scrolls[i / 2].steps;
		bool once = i % 2;

		row_wire(row, scrolls[i / 2].shape);
		line->overflow = once ? SEGLCD_ONCE : SEGLCD_PAUSE;
		row_write(row, scrolls[i / 2].text, strlen(scrolls[i / 2].text));
		for (round = 0; round < 2; round++) {
			for (step = 0; steps[step]; step++) {
				KUNIT_ASSERT_TRUE(test, seglcd_line_scrolls(line));
				row_assert_shows(row, steps[step]);
				KUNIT_EXPECT_EQ(test, seglcd_line_dwell(line),
						step && steps[step + 1] ? 1 : 3);
				seglcd_line_step(line);
			}
			row_assert_shows(row, steps[0]);
			KUNIT_ASSERT_EQ(test, seglcd_line_scrolls(line), !once);
			if (once)
				seglcd_line_rewind(line);
		}
	}
}

/* @dark is NULL where the blink changes nothing. */
static void blinking(struct kunit *test)
{
	static const struct {
		const char *shape, *text, *blink, *lit, *dark;
	} blinks[] = {
		{ "88:88", "12:34", "0-1", "1|2:|3|4", " | :|3|4" },
		{ "88:88", "12:34", ":", "1|2:|3|4", "1|2|3|4" },
		{ "88:88", "12:34", "0,3,:", "1|2:|3|4", " |2|3| " },
		{ "8.8.", "1.2.", "1", "1.|2.", "1.| " },
		{ "8!8", "1.:2", ":", "1:|2", "1.|2" },
		{ "-88", "-12", "0", "~1|2", " |2" },
		{ "-88", "-12", "1", "~1|2", "~1| " },
		{ "=88", "123", "0-1", "-|-", " | " },
		{ ">888", "1", "2", " | |1", " | | " },
		{ "88:88", "12:34", "", "1|2:|3|4", NULL },
		{ "88:88", "1234", ":", "1|2|3|4", NULL },
		{ "888", "1", "1-2", "1| | ", NULL },
		{ "18", "09", "0", " |9", NULL },
	};
	struct row *row = row_new(test);
	struct seglcd_line *line = &row->line;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(blinks); i++) {
		const char *blink = blinks[i].blink;

		row_wire(row, blinks[i].shape);
		KUNIT_ASSERT_EQ(test, 0, seglcd_selection_parse(blink, strlen(blink),
								line->num_digits, &line->blink));
		row_write(row, blinks[i].text, strlen(blinks[i].text));
		row_assert_shows(row, blinks[i].lit);
		row->dark = true;
		row_assert_shows(row, blinks[i].dark ?: blinks[i].lit);
		KUNIT_EXPECT_EQ(test, seglcd_line_blinks(line, false), !!blinks[i].dark);
		KUNIT_EXPECT_EQ(test, seglcd_line_blinks(line, true), !!*blink);
	}
}

/* A number at the right of a meter is there as printf() pads it, or else it is dashes. */
static void random_readings(struct kunit *test)
{
	struct row *row = row_new(test);
	char text[16], shown[16], padded[8];
	unsigned int round, i;

	row_wire(row, "=>-1.8.8.8.");
	for (round = 0; round < 300; round++) {
		unsigned int value = input_below(test, input_below(test, 2) ? 3000 : 30000);
		unsigned int decimals = input_below(test, 4), negative = input_below(test, 2);
		unsigned int figures;
		char *cell = shown;

		value >>= input_below(test, 3) * 4;
		figures = sprintf(padded, "%.*u", decimals + 1, value);
		sprintf(text, "%.*s%.*s%.*s%s", negative, "-", figures - decimals, padded,
			!!decimals, ".", padded + figures - decimals);

		sprintf(padded, "%4.*u", decimals + 1, value);
		cell += sprintf(cell, "%.*s", negative, "~");
		for (i = 0; i < 4; i++)
			cell += sprintf(cell, "%c%.*s|", !i && padded[i] == '0' ? ' ' : padded[i],
					decimals && i == 3 - decimals, ".");

		row_write(row, text, strlen(text));
		row_assert_shows(row, value > 1999 ? " |-|-|-" : shown);
	}
}

/* Whatever the bytes and the settings, a draw keeps to its segments, and scrolling comes round. */
static void random_bytes(struct kunit *test)
{
	struct row *row = row_new(test);
	struct seglcd_line *line = &row->line;
	unsigned int round, steps;
	u8 image[SEGLCD_MAX_PINS];
	char text[24];

	for (round = 0; round < 300; round++) {
		size_t length = input_below(test, sizeof(text) + 1);

		row_wire_at_random(row, "88XW1");
		if (input_below(test, 2))
			line->minus = row_next_segment(row);
		line->align = input_below(test, SEGLCD_ALIGNS);
		line->overflow = input_below(test, SEGLCD_OVERFLOWS);
		line->blink.digits[0] = input_below(test, BIT(line->num_digits));
		line->blink.colons = input_below(test, 2);
		input_noise(test, text, length, "018-+  ..,::" DEGREE MINUS "\314\360\364\200\277");
		row_write(row, text, length);

		steps = 0;
		do {
			row->dark = input_below(test, 2);
			row_draw(row, image);
			if (seglcd_line_scrolls(line))
				seglcd_line_step(line);
			KUNIT_ASSERT_LE_MSG(test, steps++, line->length, "round %u", round);
		} while (line->start);

		if (line->overflow == SEGLCD_ONCE || line->overflow == SEGLCD_DASHES)
			KUNIT_ASSERT_FALSE_MSG(test, seglcd_line_scrolls(line), "round %u", round);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(half_digits_and_signs),
	KUNIT_CASE(point_in_the_colon),
	KUNIT_CASE(at_the_right),
	KUNIT_CASE(dashes),
	KUNIT_CASE(padding),
	KUNIT_CASE(plus_sign),
	KUNIT_CASE(pause_and_once),
	KUNIT_CASE(blinking),
	KUNIT_CASE(random_readings),
	KUNIT_CASE(random_bytes),
	{ }
};

static struct kunit_suite modes_suite = {
	.name = "seglcd-modes",
	.init = input_init,
	.test_cases = cases,
};

kunit_test_suite(modes_suite);
