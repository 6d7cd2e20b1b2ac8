// SPDX-License-Identifier: GPL-2.0-only
/* What a board's settings mean for the pins, the frame rate and the contrast. */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/time64.h>

#include "settings.h"

/* Each step of CT takes this fraction off VDD. */
#define BU9XLCD_CT_STEPS	40

static bool bu9xlcd_among(u32 pin, unsigned int first, unsigned int count)
{
	return pin >= first && pin - first < count;
}

enum bu9xlcd_role bu9xlcd_pin_role(const struct bu9xlcd_board *board, u32 pin)
{
	const struct bu9xlcd_pins *absent = board->part->absent;
	const struct bu9xlcd_chip *chip = board->chip;
	unsigned int row = board->first_key_row;

	if (!bu9xlcd_among(pin, 1, chip->pins) ||
	    bu9xlcd_among(pin, absent[0].first, absent[0].count) ||
	    bu9xlcd_among(pin, absent[1].first, absent[1].count))
		return BU9XLCD_ABSENT;
	if (pin == bu9xlcd_duty(board)->common_pin)
		return BU9XLCD_COMMON;
	if (bu9xlcd_among(pin, chip->outputs.first, board->outputs))
		return BU9XLCD_OUTPUT;
	if (board->external_clock && pin == chip->clock_pin)
		return BU9XLCD_CLOCK;
	if (board->external_pwm && pin == chip->pwm_input_pin)
		return BU9XLCD_PWM_INPUT;

	if (row == BU9XLCD_NO_KEYS)
		return BU9XLCD_SEGMENT;
	if (bu9xlcd_among(pin, chip->key_rows.first + row, chip->key_rows.count - row))
		return BU9XLCD_KEY_SCAN;
	if (chip->key_columns.first &&
	    bu9xlcd_among(pin, chip->key_columns.first, chip->key_columns.count))
		return BU9XLCD_KEY_INPUT;

	return BU9XLCD_SEGMENT;
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_pin_role);

const char *bu9xlcd_role_name(enum bu9xlcd_role role)
{
	static const char * const names[] = {
		[BU9XLCD_SEGMENT] = "segment",
		[BU9XLCD_OUTPUT] = "output",
		[BU9XLCD_KEY_SCAN] = "key-scan",
		[BU9XLCD_KEY_INPUT] = "key-input",
		[BU9XLCD_CLOCK] = "clock",
		[BU9XLCD_PWM_INPUT] = "pwm-input",
		[BU9XLCD_COMMON] = "common",
		[BU9XLCD_ABSENT] = "absent",
	};

	return names[role];
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_role_name);

bool bu9xlcd_is_segment(const struct bu9xlcd_board *board, u32 pin, u32 com)
{
	return bu9xlcd_pin_role(board, pin) == BU9XLCD_SEGMENT &&
	       bu9xlcd_among(com, 1, board->commons);
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_is_segment);

/* Fills @mask with the image in which every segment is lit. */
void bu9xlcd_segment_mask(const struct bu9xlcd_board *board, u8 *mask)
{
	unsigned int i;

	for (i = 0; i < board->chip->pins; i++)
		mask[i] = bu9xlcd_is_segment(board, i + 1, 1) ? BIT(board->commons) - 1 : 0;
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_segment_mask);

static u32 bu9xlcd_millihertz(const struct bu9xlcd_board *board, unsigned int fc)
{
	return board->clock_hz * 1000 / board->chip->dividers[fc];
}

/* Every chip's rates rise with FC. */
unsigned int bu9xlcd_nearest_fc(const struct bu9xlcd_board *board, u32 hz)
{
	unsigned int fc;

	for (fc = 0; fc + 1 < board->chip->num_dividers; fc++)
		if (hz * 2000ULL <= bu9xlcd_millihertz(board, fc) +
				    bu9xlcd_millihertz(board, fc + 1))
			break;

	return fc;
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_nearest_fc);

/* A device tree may ask for a rate up to 10 % outside the chip's range. */
void bu9xlcd_frame_rate_range(const struct bu9xlcd_board *board, u32 *min_hz, u32 *max_hz)
{
	const struct bu9xlcd_chip *chip = board->chip;

	*min_hz = DIV_ROUND_UP(board->clock_hz * 9, chip->dividers[0] * 10);
	*max_hz = board->clock_hz * 11 / (chip->dividers[chip->num_dividers - 1] * 10);
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_frame_rate_range);

u32 bu9xlcd_frame_rate_hz(const struct bu9xlcd_board *board)
{
	return (bu9xlcd_millihertz(board, board->fc) + 500) / 1000;
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_frame_rate_hz);

/* The time that @cycles take, with the oscillator at its slowest. */
u32 bu9xlcd_longest_us(const struct bu9xlcd_board *board, unsigned int cycles)
{
	u32 hz = board->external_clock ? board->clock_hz : board->chip->osc_min_hz;

	return DIV64_U64_ROUND_UP((u64)cycles * USEC_PER_SEC, hz);
}

bool bu9xlcd_contrast_valid(const struct bu9xlcd_board *board, u32 contrast)
{
	const struct bu9xlcd_chip *chip = board->chip;
	u32 ct = BU9XLCD_MAX_CONTRAST - contrast;
	u32 drop_uv;

	if (contrast > BU9XLCD_MAX_CONTRAST || !(chip->contrasts & BIT(ct)))
		return false;
	if (!board->vdd_uv)
		return true;

	drop_uv = board->vdd_uv / BU9XLCD_CT_STEPS * ct;

	return board->vdd_uv - drop_uv >= chip->vlcd_min_uv &&
	       (!ct || drop_uv > chip->drop_min_uv);
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_contrast_valid);
