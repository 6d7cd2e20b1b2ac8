// SPDX-License-Identifier: GPL-2.0-only
/*
 * The packer, for every part and duty. Each check compares all the frames in
 * full, so a bit has to be in its place and nowhere else. The places are those of
 * the driver's own layouts, which bytes-test.c checks.
 */

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/prandom.h>
#include <linux/string.h>

#include "spec.h"

#define GARBAGE	0xa5

/* What goes into the packer, and the frames that should come out. */
struct bench {
	struct kunit *test;
	const struct spec_setup *setup;
	const struct bu9xlcd_chip *chip;
	struct bu9xlcd_board board;
	struct bu9xlcd_state state;
	struct bu9xlcd_frames want;
};

static struct bench *start(struct kunit *test, const struct spec_setup *setup)
{
	struct bench *b = kunit_kzalloc(test, sizeof(*b), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, b);
	b->test = test;
	b->setup = setup;
	b->chip = setup->part->chip;
	b->board = spec_board(setup->part, setup->commons);
	b->state.enable = true;
	b->state.contrast = 15;
	spec_blank_frames(&b->board, &b->want);

	return b;
}

/* A part without the field must send what it would have sent anyway. */
static void want(struct bench *b, enum bu9xlcd_field field, unsigned int value)
{
	spec_set_field(&b->board, &b->want, field, value);
}

static void want_lit(struct bench *b, unsigned int pin, unsigned int com)
{
	spec_light(b->test, &b->board, &b->want, pin, com);
}

static void check_frame(struct bench *b, unsigned int dd, const u8 *got, const char *what,
			unsigned int value)
{
	int size = b->chip->frame_bits / 8;

	KUNIT_ASSERT_FALSE_MSG(b->test, memcmp(got, b->want.bytes[dd], size),
			       "%s %u: frame %u is %*ph, not %*ph", what, value, dd,
			       size, got, size, b->want.bytes[dd]);
}

static void check(struct bench *b, const char *what, unsigned int value)
{
	struct bu9xlcd_frames got;
	unsigned int dd;

	memset(&got, GARBAGE, sizeof(got));
	bu9xlcd_pack(&b->board, &b->state, &got);
	for (dd = 0; dd < b->chip->frames; dd++)
		check_frame(b, dd, got.bytes[dd], what, value);
}

SETUP_CASE(each_display_bit)
{
	struct bench *b = start(test, setup);
	const struct bu9xlcd_frames blank = b->want;
	unsigned int pin, com;

	check(b, "pin", 0);
	for (pin = 1; pin <= b->chip->pins; pin++) {
		if (!spec_has_pin(b->setup, pin))
			continue;

		for (com = 1; com <= b->setup->commons; com++) {
			b->state.image[pin - 1] = BIT(com - 1);
			b->want = blank;
			want_lit(b, pin, com);
			check(b, "pin", pin);
		}
		b->state.image[pin - 1] = 0;
	}
}

/* Commons beyond the duty, pins beyond the last, and the pin that is COM5. */
SETUP_CASE(bits_with_no_place)
{
	struct bench *b = start(test, setup);
	unsigned int commons = b->setup->commons, pins = b->chip->pins;

	memset(b->state.image, 0xff, sizeof(b->state.image));
	memset(b->state.image, 0xff << commons, pins);
	if (commons == 5)
		b->state.image[b->chip->duties[5].common_pin - 1] = 0xff;
	check(b, "duty", commons);
}

SETUP_CASE(drive_fields)
{
	struct bench *b = start(test, setup);
	unsigned int i;

	for (i = 0; i < 8; i++) {
		b->board.frame_inversion = i & 1;
		b->board.half_bias = i & 2;
		b->board.external_clock = i & 4;
		want(b, BU9XLCD_FL, i);
		want(b, BU9XLCD_DR, i >> 1 ^ b->chip->dr_is_third);
		want(b, BU9XLCD_OC, i >> 2);
		check(b, "OC, DR and FL", i);
	}

	for (i = 0; i < b->chip->num_dividers; i++) {
		b->board.fc = i;
		want(b, BU9XLCD_FC, i);
		check(b, "FC", i);
	}

	for (i = 0; i < 16; i++) {
		b->state.contrast = i;
		want(b, BU9XLCD_CT, 15 - i);
		check(b, "contrast", i);
	}
}

/* The LC75853 and LC75854 cannot have one output, so their P is one less than the count. */
static bool short_p(struct bench *b)
{
	return !(b->chip->output_choices & BIT(1));
}

static void use_outputs(struct bench *b, unsigned int count)
{
	b->board.outputs = count;
	want(b, BU9XLCD_P, count && short_p(b) ? count - 1 : count);
	want(b, BU9XLCD_PG, BIT(count) - 1);
}

SETUP_CASE(pin_fields)
{
	struct bench *b = start(test, setup);
	unsigned int i;

	for (i = 0; i <= b->chip->outputs.count; i++) {
		if (i == 1 && short_p(b))
			continue;

		use_outputs(b, i);
		check(b, "P", i);
	}

	for (i = 0; i < b->chip->key_rows.count && i <= b->chip->shared_rows; i++) {
		b->board.first_key_row = i;
		want(b, BU9XLCD_KM, i);
		check(b, "KM", i);
	}
}

SETUP_CASE(pwm_fields)
{
	struct bench *b = start(test, setup);
	unsigned int i, w;

	use_outputs(b, b->chip->outputs.count);
	for (i = 0; i < 16; i++) {
		b->state.pf = i;
		want(b, BU9XLCD_PF, i);
		check(b, "PF", i);
	}

	for (i = 0; i < b->chip->channels; i++) {
		b->state.pwm = BIT(i);
		want(b, BU9XLCD_PG, ~BIT(i));
		for (w = b->chip->pwm_levels / 2; w; w /= 2) {
			b->state.w[i] = w;
			want(b, BU9XLCD_W1 + i, w);
			check(b, "channel", i + 1);
		}
	}

	/* EP1 to EP6 count only while their PG is 0. The other outputs have no PG. */
	b->state.pwm = 0;
	for (i = 0; b->chip->pwm_input_pin && i < b->chip->outputs.count; i++) {
		b->board.external_pwm = BIT(i);
		b->state.high = BIT(i);
		want(b, BU9XLCD_EP, BIT(i));
		want(b, BU9XLCD_PG, ~BIT(i));
		check(b, "EP", i + 1);
	}
}

/* A gated output is a low GPO, and some EP stays set so that PWMIN stays an input. */
static void gated_pwmin(struct kunit *test)
{
	static const struct {
		u16 external, high, pwm, ep, pg;
	} rows[] = {
		{ BIT(1), 0, 0, BIT(1), 0x3f },
		{ BIT(1) | BIT(8), BIT(1), 0, BIT(1), 0x3d },
		{ BIT(1) | BIT(8), BIT(8), 0, BIT(1) | BIT(8), 0x3f },
		{ BIT(8) | BIT(9), BIT(9), 0, BIT(9), 0x3f },
		{ BIT(8), 0, 0, BIT(0), 0x3f },
		{ BIT(8), 0, 0x03, BIT(2), 0x3c },
		{ BIT(8), 0, 0x3f, 0, 0x00 },
	};
	const struct spec_setup setup = { &bu9xlcd_parts[BU97600FUV], 4 };
	struct bench *b = start(test, &setup);
	unsigned int i;

	use_outputs(b, 16);
	for (i = 0; i < ARRAY_SIZE(rows); i++) {
		b->board.external_pwm = rows[i].external;
		b->state.high = rows[i].high;
		b->state.pwm = rows[i].pwm;
		want(b, BU9XLCD_EP, rows[i].ep);
		want(b, BU9XLCD_PG, rows[i].pg);
		check(b, "row", i);
	}
}

SETUP_CASE(gpo_is_the_com1_bit)
{
	struct bench *b = start(test, setup);
	struct bu9xlcd_frames blank;
	unsigned int i;

	use_outputs(b, b->chip->outputs.count);
	blank = b->want;
	for (i = 0; i < b->chip->outputs.count; i++) {
		b->state.high = BIT(i);
		b->want = blank;
		want_lit(b, b->chip->outputs.first + i, 1);
		check(b, "output", i + 1);
	}
}

SETUP_CASE(image_and_gpos_stay_apart)
{
	struct bench *b = start(test, setup);
	unsigned int p1 = b->chip->outputs.first;

	if (!b->chip->outputs.count)
		return;

	use_outputs(b, 2);
	b->state.image[p1 - 1] = 0xff;
	b->state.image[p1] = 0xff;
	check(b, "image over outputs", 2);

	b->state.high = GENMASK(15, 2);
	check(b, "levels beyond output", 2);

	b->state.image[p1 + 1] = BIT(0);
	want_lit(b, p1 + 2, 1);
	check(b, "segment after output", 2);
}

/* Blanking keeps the image and the levels, and saves power unless that would stop a PWM. */
SETUP_CASE(blanking)
{
	struct bench *b = start(test, setup);
	unsigned int i;

	use_outputs(b, b->chip->outputs.count);
	b->state.image[20] = BIT(0);
	want_lit(b, 21, 1);
	if (b->chip->outputs.count) {
		b->state.high = BIT(1);
		want_lit(b, b->chip->outputs.first + 1, 1);
	}

	for (i = 0; i < 4; i++) {
		b->state.enable = !(i & 1);
		b->state.asleep = i & 2;
		want(b, BU9XLCD_SC, i != 0);
		want(b, BU9XLCD_BU, i ? ~0U : 0);
		check(b, "asleep and disabled", i);
	}

	b->state.pwm = BIT(0);
	want(b, BU9XLCD_PG, 0xfffe);
	want(b, BU9XLCD_BU, 0);
	check(b, "PWM on output", 1);

	if (b->chip->pwm_input_pin) {
		b->state.pwm = 0;
		b->board.external_pwm = BIT(15);
		b->state.high |= BIT(15);
		want(b, BU9XLCD_PG, ~0U);
		want(b, BU9XLCD_EP, BIT(15));
		check(b, "PWMIN on output", 16);
	}
}

/* Only while the system sleeps. Sanyo's S has 1, 2 and 6 rows as 1, 2 and 3. */
SETUP_CASE(rows_that_wake)
{
	struct bench *b = start(test, setup);
	unsigned int rows;

	b->state.enable = false;
	want(b, BU9XLCD_SC, 1);
	for (rows = 1; rows <= b->chip->key_rows.count; rows++) {
		if (b->chip->widths[BU9XLCD_S] && rows > 2 && rows < 6)
			continue;

		b->board.wake_rows = rows;
		b->state.asleep = false;
		want(b, BU9XLCD_BU, ~0U);
		check(b, "awake with rows", rows);

		b->state.asleep = true;
		want(b, BU9XLCD_BU, b->chip->widths[BU9XLCD_S] && rows == 6 ? 3 : rows);
		check(b, "asleep with rows", rows);
	}
}

static void check_idle(struct bench *b, bool inactive, unsigned int count)
{
	struct bu9xlcd_frames got;
	unsigned int dd;

	memset(&got, GARBAGE, sizeof(got));
	KUNIT_ASSERT_EQ(b->test, bu9xlcd_pack_idle(&b->board, inactive, &got), count);
	for (dd = 0; dd < count; dd++)
		check_frame(b, dd, got.bytes[dd], "inactive", inactive);
}

/* They keep the drive and the clock, and P if the chip may run, but no keys and nothing lit. */
SETUP_CASE(idle_frames)
{
	struct bench *b = start(test, setup);
	unsigned int on;

	b->board.first_key_row = b->chip->key_rows.count ? 1 : BU9XLCD_NO_KEYS;
	want(b, BU9XLCD_SC, 1);
	want(b, BU9XLCD_BU, ~0U);

	for (on = 0; on < 2; on++) {
		b->board.frame_inversion = on;
		b->board.half_bias = on;
		b->board.external_clock = on;
		b->board.fc = 5 * on;
		b->board.contrast = 7;
		want(b, BU9XLCD_FL, on);
		want(b, BU9XLCD_DR, on ^ b->chip->dr_is_third);
		want(b, BU9XLCD_OC, on);
		want(b, BU9XLCD_FC, 5 * on);
		want(b, BU9XLCD_CT, 8);

		use_outputs(b, 0);
		check_idle(b, false, 1);

		b->board.outputs = b->chip->outputs.count;
		b->board.external_pwm = b->chip->pwm_input_pin ? BIT(3) : 0;
		check_idle(b, true, 1);

		use_outputs(b, b->chip->outputs.count);
		want(b, BU9XLCD_EP, b->board.external_pwm);
		check_idle(b, false, b->chip->frames);
	}
}

/* Many bits at once, which would show one run spilling into the next. */
SETUP_CASE(random_states)
{
	struct bench *b = start(test, setup);
	const struct bu9xlcd_frames blank = b->want;
	unsigned int round, pin, com, i;
	struct rnd_state rng;

	prandom_seed_state(&rng, 97520);
	for (round = 0; round < 3; round++) {
		b->want = blank;
		for (pin = 1; pin <= b->chip->pins; pin++) {
			/* The first round is a lamp test. */
			u8 bits = round ? prandom_u32_state(&rng) : 0xff;

			if (!spec_has_pin(b->setup, pin))
				continue;

			b->state.image[pin - 1] = bits & (BIT(b->setup->commons) - 1);
			for (com = 1; com <= b->setup->commons; com++)
				if (bits & BIT(com - 1))
					want_lit(b, pin, com);
		}
		for (i = 0; i < b->chip->channels; i++) {
			b->state.w[i] = prandom_u32_state(&rng) % b->chip->pwm_levels;
			want(b, BU9XLCD_W1 + i, b->state.w[i]);
		}
		check(b, "round", round);
	}
}

SETUP_CASE(frames_that_differ)
{
	struct bench *b = start(test, setup);
	unsigned int dd, i, size = b->chip->frame_bits / 8;
	struct bu9xlcd_frames other = b->want;

	for (dd = 0; dd < b->chip->frames; dd++) {
		for (i = 0; i < BU9XLCD_MAX_FRAME_BYTES; i++) {
			other.bytes[dd][i] ^= BIT(i % 8);
			KUNIT_ASSERT_EQ_MSG(b->test,
					    bu9xlcd_frames_differ(&b->board, &b->want, &other),
					    i < size ? BIT(dd) : 0, "frame %u, byte %u", dd, i);
			other.bytes[dd][i] ^= BIT(i % 8);
		}
	}

	memset(&other, 0xff, sizeof(other));
	KUNIT_EXPECT_EQ(b->test, bu9xlcd_frames_differ(&b->board, &b->want, &other),
			BIT(b->chip->frames) - 1);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(each_display_bit),
	KUNIT_CASE(bits_with_no_place),
	KUNIT_CASE(drive_fields),
	KUNIT_CASE(pin_fields),
	KUNIT_CASE(pwm_fields),
	KUNIT_CASE(gated_pwmin),
	KUNIT_CASE(gpo_is_the_com1_bit),
	KUNIT_CASE(image_and_gpos_stay_apart),
	KUNIT_CASE(blanking),
	KUNIT_CASE(rows_that_wake),
	KUNIT_CASE(idle_frames),
	KUNIT_CASE(random_states),
	KUNIT_CASE(frames_that_differ),
	{ }
};

static struct kunit_suite frame_suite = {
	.name = "bu9xlcd-frame",
	.test_cases = cases,
};

kunit_test_suite(frame_suite);
