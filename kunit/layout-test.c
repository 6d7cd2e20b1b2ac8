// SPDX-License-Identifier: GPL-2.0-only
/* The parser and the check of frame layouts. */

#include <linux/errno.h>
#include <linux/kernel.h>

#include "spec.h"

SETUP_CASE(built_in_layouts_are_valid)
{
	struct bu9xlcd_board board = spec_board(setup->part, setup->commons);
	char error[BU9XLCD_ERROR_SIZE];

	KUNIT_EXPECT_EQ_MSG(test, bu9xlcd_parse_layout(&board, error), 0, "%s", error);
}

/* Mistakes in the table of parts, made in a copy of the LC75853's entry. */
static void mistakes_in_the_table(struct kunit *test)
{
	static const char * const rows[][2] = {
		{ "D1-42 0*4 S K P SC DR 00; D43-84 0*15 01; D85-126 0*12 10",
		  "frame 01: has 59 bits, not 56" },
		{ "D1-42 0*4 S K P SC SC 00; D43-84 0*12 01; D85-126 0*12 10",
		  "no frame has DR" },
		{ "D1-42 0*4 S K P SC DR 00; D43-84 0*11 SC 01; D85-126 0*12 10",
		  "frame 00: has SC, and so has frame 01" },
		{ "D1-42 0*4 S K P SC DR 00; D43-85 0*11 01; D85-126 0*12 10",
		  "frame 01: has D85, and so has frame 10" },
		{ "D1-42 0*4 S K P SC DR 00; D43-84 0*12 01; D85-126 0*12 01",
		  "frame 01: is given twice" },
	};
	struct bu9xlcd_board board = spec_board(&bu9xlcd_parts[LC75853], 3);
	struct bu9xlcd_chip chip = *board.chip;
	struct bu9xlcd_layout layout = { };
	char error[BU9XLCD_ERROR_SIZE];
	unsigned int i;

	chip.duties[3].layout = &layout;
	board.chip = &chip;
	for (i = 0; i < ARRAY_SIZE(rows); i++) {
		layout.frames = rows[i][0];
		KUNIT_EXPECT_EQ(test, bu9xlcd_parse_layout(&board, error), -EINVAL);
		KUNIT_EXPECT_STREQ(test, &error[0], rows[i][1]);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(built_in_layouts_are_valid),
	KUNIT_CASE(mistakes_in_the_table),
	{ }
};

static struct kunit_suite layout_suite = {
	.name = "bu9xlcd-layout",
	.test_cases = cases,
};

kunit_test_suite(layout_suite);
