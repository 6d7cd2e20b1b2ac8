// SPDX-License-Identifier: GPL-2.0-only
/* Pin roles, the frame rate and the contrast. */

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/string.h>

#include "spec.h"

static bool among(unsigned int pin, unsigned int first, unsigned int count)
{
	return pin >= first && pin < first + count;
}

SETUP_CASE(plain_board)
{
	struct bu9xlcd_board board = spec_board(setup->part, setup->commons);
	unsigned int pin, com;

	for (pin = 0; pin <= 91; pin++)
		for (com = 0; com <= 6; com++)
			KUNIT_ASSERT_EQ_MSG(test, bu9xlcd_is_segment(&board, pin, com),
					    spec_has_pin(setup, pin) &&
					    among(com, 1, setup->commons), "S%u COM%u", pin, com);
}

/* The device tree's cells have 32 bits, and the driver's pins and commons 8. */
static void numbers_do_not_wrap(struct kunit *test)
{
	static const u32 big[] = { 0x101, 0x10001, 0x80000001, U32_MAX };
	struct bu9xlcd_board board = spec_board(&bu9xlcd_parts[BU91530], 5);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(big); i++) {
		KUNIT_EXPECT_EQ(test, bu9xlcd_pin_role(&board, big[i]), BU9XLCD_ABSENT);
		KUNIT_EXPECT_FALSE(test, bu9xlcd_is_segment(&board, 1, big[i]));
	}
}

PART_CASE(outputs_are_the_first_pins)
{
	struct bu9xlcd_board board = spec_board(part, spec_commons(part));
	unsigned int pin, first = part->chip->outputs.first;

	for (board.outputs = 0; board.outputs <= part->chip->outputs.count; board.outputs++)
		for (pin = 1; pin <= part->chip->pins; pin++)
			KUNIT_ASSERT_EQ_MSG(test, bu9xlcd_pin_role(&board, pin) == BU9XLCD_OUTPUT,
					    among(pin, first, board.outputs),
					    "S%u with P %u", pin, board.outputs);
}

static void key_lines_are_the_last_rows(struct kunit *test)
{
	unsigned int i, km, pin;

	for (i = 0; i < SPEC_PARTS; i++) {
		const struct spec_setup setup = {
			&bu9xlcd_parts[i], spec_commons(&bu9xlcd_parts[i])
		};
		struct bu9xlcd_board board = spec_board(setup.part, setup.commons);
		const struct bu9xlcd_chip *chip = setup.part->chip;
		unsigned int ks1 = chip->key_rows.first, ki1 = chip->key_columns.first;

		for (km = 0; km < chip->key_rows.count; km++) {
			board.first_key_row = km;
			for (pin = 1; pin <= chip->pins; pin++) {
				enum bu9xlcd_role want = BU9XLCD_SEGMENT;

				if (!spec_has_pin(&setup, pin))
					want = BU9XLCD_ABSENT;
				else if (among(pin, ks1 + km, chip->key_rows.count - km))
					want = BU9XLCD_KEY_SCAN;
				else if (ki1 && among(pin, ki1, chip->key_columns.count))
					want = BU9XLCD_KEY_INPUT;
				KUNIT_ASSERT_EQ_MSG(test, bu9xlcd_pin_role(&board, pin), want,
						    "%s, S%u with KM %u",
						    setup.part->name, pin, km);
			}
		}
	}
}

/* Two outputs, an external clock, and where the part has them, PWMIN and keys from KS3. */
static void everything_at_once(struct kunit *test)
{
	static const char letters[] = {
		[BU9XLCD_SEGMENT] = '.', [BU9XLCD_OUTPUT] = 'o', [BU9XLCD_KEY_SCAN] = 's',
		[BU9XLCD_KEY_INPUT] = 'i', [BU9XLCD_CLOCK] = 'c', [BU9XLCD_PWM_INPUT] = 'p',
		[BU9XLCD_COMMON] = '5', [BU9XLCD_ABSENT] = '-',
	};
	/* A letter for each of the lowest and the highest pins. Those between are segments. */
	static const struct {
		unsigned int part, commons;
		const char *lowest, *highest;
	} boards[] = {
		{ BU97510, 3, "oo", "c.." },
		{ BU97520, 4, "oo", "ssssiiiii..c" },
		{ BU97600FUV, 2, "....oo", "sss....iiiipc" },
		{ BU97600FV, 1, "----oo", "sss----iiiipc" },
		{ BU91530, 4, "oo", "ssssiiiiic" },
		{ BU91530, 5, "oo", "5..ssssiiiiic" },
		{ LC75824, 4, "oo", "" },
		{ LC75853, 3, "oo", "" },
	};
	unsigned int i, pin;

	for (i = 0; i < ARRAY_SIZE(boards); i++) {
		const struct bu9xlcd_part *part = &bu9xlcd_parts[boards[i].part];
		struct bu9xlcd_board board = spec_board(part, boards[i].commons);
		char got[BU9XLCD_MAX_PINS + 1] = "", want[BU9XLCD_MAX_PINS + 1] = "";
		size_t highest = strlen(boards[i].highest);

		memset(want, '.', part->chip->pins);
		memcpy(want, boards[i].lowest, strlen(boards[i].lowest));
		memcpy(want + part->chip->pins - highest, boards[i].highest, highest);

		board.outputs = 2;
		board.external_clock = true;
		if (part->chip->pwm_input_pin)
			board.external_pwm = BIT(1);
		if (part->chip->key_rows.count)
			board.first_key_row = 2;

		for (pin = 1; pin <= part->chip->pins; pin++) {
			got[pin - 1] = letters[bu9xlcd_pin_role(&board, pin)];
			KUNIT_EXPECT_EQ(test, bu9xlcd_is_segment(&board, pin, 1),
					want[pin - 1] == '.');
		}
		KUNIT_EXPECT_STREQ(test, &got[0], &want[0]);
	}
}

/* Tools read these from debugfs. */
static void role_names(struct kunit *test)
{
	KUNIT_EXPECT_STREQ(test, bu9xlcd_role_name(BU9XLCD_SEGMENT), "segment");
	KUNIT_EXPECT_STREQ(test, bu9xlcd_role_name(BU9XLCD_OUTPUT), "output");
	KUNIT_EXPECT_STREQ(test, bu9xlcd_role_name(BU9XLCD_KEY_SCAN), "key-scan");
	KUNIT_EXPECT_STREQ(test, bu9xlcd_role_name(BU9XLCD_KEY_INPUT), "key-input");
	KUNIT_EXPECT_STREQ(test, bu9xlcd_role_name(BU9XLCD_CLOCK), "clock");
	KUNIT_EXPECT_STREQ(test, bu9xlcd_role_name(BU9XLCD_PWM_INPUT), "pwm-input");
	KUNIT_EXPECT_STREQ(test, bu9xlcd_role_name(BU9XLCD_COMMON), "common");
	KUNIT_EXPECT_STREQ(test, bu9xlcd_role_name(BU9XLCD_ABSENT), "absent");
}

static void nearest_frame_rate(struct kunit *test)
{
	static const struct {
		u32 part, clock_hz, asked, fc, hz;
	} rates[] = {
		{ BU97510, 300000, 80, 3, 78 },
		{ BU97510, 600000, 80, 0, 98 },
		/* 78.1 and 97.7 Hz meet at 87.9. */
		{ BU97520, 600000, 87, 3, 78 },
		{ BU97520, 600000, 88, 4, 98 },
		{ BU97520, 600000, 0, 0, 49 },
		{ BU97520, 600000, U32_MAX, 7, 195 },
		/* In 32 bits, 2000 times this is 704. */
		{ BU97520, 600000, 2147484, 7, 195 },
		{ BU97520, 30000, 80, 7, 10 },
		{ BU97520, 1000000, 80, 0, 81 },
		{ BU97600FV, 600000, 82, 6, 80 },
		{ BU97600FV, 600000, 83, 7, 85 },
		{ BU97600FV, 1000000, 1140, 127, 1142 },
		{ BU91530, 600000, 250, 10, 240 },
		{ BU91530, 600000, 251, 11, 260 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rates); i++) {
		struct bu9xlcd_board board = spec_board(&bu9xlcd_parts[rates[i].part], 4);

		board.clock_hz = rates[i].clock_hz;
		board.fc = bu9xlcd_nearest_fc(&board, rates[i].asked);
		KUNIT_ASSERT_EQ_MSG(test, board.fc, rates[i].fc, "row %u", i);
		KUNIT_EXPECT_EQ_MSG(test, bu9xlcd_frame_rate_hz(&board), rates[i].hz, "row %u", i);
	}
}

PART_CASE(every_frame_rate_can_be_had)
{
	struct bu9xlcd_board board = spec_board(part, spec_commons(part));

	for (board.fc = 0; board.fc < part->chip->num_dividers; board.fc++) {
		u32 hz = DIV_ROUND_CLOSEST(part->chip->osc_hz, part->chip->dividers[board.fc]);

		KUNIT_EXPECT_EQ(test, bu9xlcd_frame_rate_hz(&board), hz);
		KUNIT_EXPECT_EQ(test, bu9xlcd_nearest_fc(&board, hz), board.fc);
	}
}

/* The whole numbers from 0.9 times the slowest rate to 1.1 times the fastest. */
static void frame_rate_range(struct kunit *test)
{
	static const struct {
		u32 part, clock_hz, min_hz, max_hz;
	} ranges[] = {
		{ BU97510, 300000, 44, 214 },
		{ BU97520, 600000, 44, 214 },
		{ BU97520, 30000, 3, 10 },
		{ BU97600FV, 600000, 45, 753 },
		{ BU97600FV, 1000000, 75, 1255 },
		{ BU91530, 600000, 44, 429 },
	};
	u32 i, min_hz, max_hz;

	for (i = 0; i < ARRAY_SIZE(ranges); i++) {
		struct bu9xlcd_board board = spec_board(&bu9xlcd_parts[ranges[i].part], 4);

		board.clock_hz = ranges[i].clock_hz;
		bu9xlcd_frame_rate_range(&board, &min_hz, &max_hz);
		KUNIT_EXPECT_EQ_MSG(test, min_hz, ranges[i].min_hz, "row %u", i);
		KUNIT_EXPECT_EQ_MSG(test, max_hz, ranges[i].max_hz, "row %u", i);
	}
}

/* Returns a bit for each value of CT that the driver allows. */
static unsigned int allowed_cts(const struct bu9xlcd_part *part, u32 vdd_uv)
{
	struct bu9xlcd_board board = spec_board(part, spec_commons(part));
	unsigned int ct, allowed = 0;

	board.vdd_uv = vdd_uv;
	for (ct = 0; ct < 16; ct++)
		if (bu9xlcd_contrast_valid(&board, 15 - ct))
			allowed |= BIT(ct);

	return allowed;
}

PART_CASE(contrast_steps)
{
	struct bu9xlcd_board board = spec_board(part, spec_commons(part));
	unsigned int want = part->chip->contrasts ? 0xffff : 0;

	if (part == &bu9xlcd_parts[BU91530])
		want &= ~GENMASK(4, 1);
	else
		KUNIT_EXPECT_EQ(test, allowed_cts(part, 2700000), want);
	KUNIT_EXPECT_EQ(test, allowed_cts(part, 0), want);

	KUNIT_EXPECT_FALSE(test, bu9xlcd_contrast_valid(&board, 16));
	KUNIT_EXPECT_FALSE(test, bu9xlcd_contrast_valid(&board, 256 + 15));
	KUNIT_EXPECT_FALSE(test, bu9xlcd_contrast_valid(&board, U32_MAX));
}

/* VLCD is at least 2.5 V, and unless it is VDD, more than 0.6 V below that. */
static void bu91530_contrast_and_supply(struct kunit *test)
{
	const struct bu9xlcd_part *part = &bu9xlcd_parts[BU91530];

	/* CT 4 takes off exactly 0.6 V. */
	KUNIT_EXPECT_EQ(test, allowed_cts(part, 6000000), BIT(0) | GENMASK(15, 5));
	KUNIT_EXPECT_EQ(test, allowed_cts(part, 5000000), BIT(0) | GENMASK(15, 5));
	KUNIT_EXPECT_EQ(test, allowed_cts(part, 4500000), BIT(0) | GENMASK(15, 6));
	/* So does CT 6 here, and CT 15 leaves exactly 2.5 V. */
	KUNIT_EXPECT_EQ(test, allowed_cts(part, 4000000), BIT(0) | GENMASK(15, 7));
	KUNIT_EXPECT_EQ(test, allowed_cts(part, 3999000), BIT(0) | GENMASK(14, 7));
	KUNIT_EXPECT_EQ(test, allowed_cts(part, 3300000), BIT(0) | GENMASK(9, 8));
	KUNIT_EXPECT_EQ(test, allowed_cts(part, 3000000), BIT(0));
	KUNIT_EXPECT_EQ(test, allowed_cts(part, 2500000), BIT(0));
	KUNIT_EXPECT_EQ(test, allowed_cts(part, 2499999), 0);
}

SETUP_CASE(mask_has_only_segments)
{
	static const u8 all_commons[] = { 0, 0x01, 0x03, 0x07, 0x0f, 0x1f };
	struct bu9xlcd_board board = spec_board(setup->part, setup->commons);
	const struct bu9xlcd_chip *chip = setup->part->chip;
	u8 *mask = kunit_kmalloc(test, chip->pins, GFP_KERNEL);
	unsigned int pin;

	KUNIT_ASSERT_NOT_NULL(test, mask);
	memset(mask, 0xff, chip->pins);
	board.outputs = min(chip->outputs.count, 1U);
	board.external_clock = true;
	bu9xlcd_segment_mask(&board, mask);

	for (pin = 1; pin <= chip->pins; pin++) {
		bool lit = spec_has_pin(setup, pin) && pin != chip->outputs.first &&
			   pin != chip->clock_pin;

		KUNIT_EXPECT_EQ_MSG(test, mask[pin - 1], lit ? all_commons[setup->commons] : 0,
				    "S%u", pin);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(mask_has_only_segments),
	KUNIT_CASE(plain_board),
	KUNIT_CASE(numbers_do_not_wrap),
	KUNIT_CASE(outputs_are_the_first_pins),
	KUNIT_CASE(key_lines_are_the_last_rows),
	KUNIT_CASE(everything_at_once),
	KUNIT_CASE(role_names),
	KUNIT_CASE(nearest_frame_rate),
	KUNIT_CASE(every_frame_rate_can_be_had),
	KUNIT_CASE(frame_rate_range),
	KUNIT_CASE(contrast_steps),
	KUNIT_CASE(bu91530_contrast_and_supply),
	{ }
};

static struct kunit_suite settings_suite = {
	.name = "bu9xlcd-settings",
	.test_cases = cases,
};

kunit_test_suite(settings_suite);
