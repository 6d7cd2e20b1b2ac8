// SPDX-License-Identifier: GPL-2.0-only
/* Boards for the suites, and a slow packer that sets one bit at a time. */

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "spec.h"

void spec_each_part(struct kunit *test, void (*run)(struct kunit *, const struct bu9xlcd_part *))
{
	const struct bu9xlcd_part *part;

	for (part = bu9xlcd_parts; part < bu9xlcd_parts + SPEC_PARTS; part++) {
		kunit_info(test, "%s\n", part->name);
		run(test, part);
	}
}

void spec_each_setup(struct kunit *test, void (*run)(struct kunit *, const struct spec_setup *))
{
	struct spec_setup setup;

	for (setup.part = bu9xlcd_parts; setup.part < bu9xlcd_parts + SPEC_PARTS; setup.part++) {
		for (setup.commons = 1; setup.commons <= 5; setup.commons++) {
			if (!setup.part->chip->duties[setup.commons].layout)
				continue;

			kunit_info(test, "%s duty %u\n", setup.part->name, setup.commons);
			run(test, &setup);
		}
	}
}

/* A board with only a glass, on the chip's own oscillator. */
struct bu9xlcd_board spec_board(const struct bu9xlcd_part *part, unsigned int commons)
{
	struct bu9xlcd_board board = {
		.part = part,
		.chip = part->chip,
		.clock_hz = part->chip->osc_hz,
		.commons = commons,
		.first_key_row = BU9XLCD_NO_KEYS,
	};
	char error[BU9XLCD_ERROR_SIZE];

	/* The layout suite reports one that is not valid. */
	if (bu9xlcd_duty(&board)->layout)
		bu9xlcd_parse_layout(&board, error);

	return board;
}

/* A duty that the part has. */
unsigned int spec_commons(const struct bu9xlcd_part *part)
{
	return part->chip->duties[4].layout ? 4 : 3;
}

/* Whether @pin drives segments on such a board. */
bool spec_has_pin(const struct spec_setup *setup, unsigned int pin)
{
	const struct bu9xlcd_part *part = setup->part;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(part->absent); i++)
		if (pin - part->absent[i].first < part->absent[i].count)
			return false;

	return pin >= 1 && pin <= part->chip->pins &&
	       pin != part->chip->duties[setup->commons].common_pin;
}

static void spec_set_bit(u8 *frame, unsigned int at, bool value)
{
	frame[at / 8] &= ~(0x80 >> at % 8);
	frame[at / 8] |= value << (7 - at % 8);
}

/* Takes as many low bits of @value as fit. Does nothing if the part lacks the field. */
void spec_set_field(const struct bu9xlcd_board *board, struct bu9xlcd_frames *frames,
		    enum bu9xlcd_field field, unsigned int value)
{
	const struct bu9xlcd_run *run;
	unsigned int dd, at, i;

	/* Sanyo's names for the same fields. */
	if (field == BU9XLCD_KM && board->chip->widths[BU9XLCD_K])
		field = BU9XLCD_K;
	if (field == BU9XLCD_BU && board->chip->widths[BU9XLCD_S])
		field = BU9XLCD_S;

	for (dd = 0; dd < board->chip->frames; dd++) {
		for (run = board->layout.frames[dd], at = 0; run->bits; at += run++->bits) {
			bool lsb_first = run->kind == BU9XLCD_RUN_LSB_FIRST;

			if (run->what != field ||
			    (!lsb_first && run->kind != BU9XLCD_RUN_MSB_FIRST))
				continue;

			for (i = 0; i < run->bits; i++)
				spec_set_bit(frames->bytes[dd], at + i,
					     value & BIT(lsb_first ? i : run->bits - 1 - i));
		}
	}
}

void spec_light(struct kunit *test, const struct bu9xlcd_board *board,
		struct bu9xlcd_frames *frames, unsigned int pin, unsigned int com)
{
	unsigned int common_pin = bu9xlcd_duty(board)->common_pin;
	unsigned int dd, at, d = (pin - 1) * board->commons + com;
	const struct bu9xlcd_run *run;

	if (board->chip->commons_descend)
		d = pin * board->commons + 1 - com;
	/* The pin that has become a common has no bits. */
	if (common_pin && pin > common_pin)
		d -= board->commons;

	for (dd = 0; dd < board->chip->frames; dd++) {
		for (run = board->layout.frames[dd], at = 0; run->bits; at += run++->bits) {
			if (run->kind == BU9XLCD_RUN_DISPLAY && d - run->what < run->bits) {
				spec_set_bit(frames->bytes[dd], at + d - run->what, true);
				return;
			}
		}
	}

	KUNIT_FAIL(test, "no frame has D%u", d);
}

/* The frames for spec_board() with the display on, at full contrast, and nothing lit. */
void spec_blank_frames(const struct bu9xlcd_board *board, struct bu9xlcd_frames *frames)
{
	unsigned int dd;

	memset(frames, 0, sizeof(*frames));
	for (dd = 0; dd < board->chip->frames; dd++)
		frames->bytes[dd][board->chip->frame_bits / 8 - 1] = dd;

	spec_set_field(board, frames, BU9XLCD_KM, 7);
	spec_set_field(board, frames, BU9XLCD_DT, bu9xlcd_duty(board)->dt);
	spec_set_field(board, frames, BU9XLCD_DR, board->chip->dr_is_third);
}
