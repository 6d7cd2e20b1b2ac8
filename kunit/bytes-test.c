// SPDX-License-Identifier: GPL-2.0-only
/*
 * Frames as a logic analyser would show them. The bytes were worked out from the
 * datasheets' facts, and not by the driver, so they check its table of parts.
 */

#include <linux/bits.h>
#include <linux/kernel.h>

#include "spec.h"

struct example {
	unsigned int part, commons;
	const char *frames[4];
};

/*
 * Each pin shows the low bits of its own number, with COM1 as bit 0. Of 3 outputs,
 * the first is in PWM mode and the second is high. The bias is 1/2. Where a part
 * has them, FC is 6, PF 11, KM 4, K 1, CT 13, W is 1, 2, 3, 20, 37, 62, 128, 193 and
 * 254, and the third output follows PWMIN.
 */
static const struct example examples[] = {
	{ BU91510, 3, {
		"10 1a f8 8b 1a f8 8b 0f c0",
		"35 f1 16 35 f1 16 35 86 2d",
		"e2 2c 6b e2 2c 6b 08 10 c2",
		"00 00 00 00 00 00 02 a9 7f",
	} },
	{ BU91510, 4, {
		"08 02 a6 e1 95 d3 b7 0e c0",
		"f0 84 c2 a6 e1 95 d3 06 2d",
		"b7 f0 84 c2 a6 e1 98 10 c2",
		"5d 3b 7f 08 4c 2a 62 a9 7f",
	} },
	{ BU97520, 3, {
		"10 1a f8 8b 1a f8 8b 1a f8 04 6f 00",
		"8b 1a f8 8b 1a f8 8b 1a f8 8b 16 2d",
		"af 88 b1 af 88 b1 a0 00 00 04 08 0e",
		"00 00 00 00 00 00 00 00 00 50 94 fb",
	} },
	{ BU97520, 4, {
		"08 02 a6 e1 95 d3 b7 f0 84 04 6b 00",
		"c2 a6 e1 95 d3 b7 f0 84 c2 a6 e6 2d",
		"19 5d 3b 7f 08 4c 2a 60 00 04 08 0e",
		"e1 95 d3 b7 f0 84 c2 a0 00 50 94 fb",
	} },
	{ BU97600FUV, 1, {
		"a4 aa aa aa a8 02 0d 03 00",
		"00 00 00 00 00 40 80 02 f5",
		"00 00 00 00 00 00 10 10 0e",
		"00 00 00 00 00 01 41 28 fb",
	} },
	{ BU97600FUV, 2, {
		"9c 20 9c 9c 98 02 0d 43 00",
		"93 93 93 93 90 40 80 02 f5",
		"00 00 00 00 00 00 10 10 0e",
		"00 00 00 00 00 01 41 28 fb",
	} },
	{ BU97600FUV, 3, {
		"8b 11 00 8b 18 02 0d 83 00",
		"5f 11 63 5f 10 40 80 02 f5",
		"2c 6b e2 2c 68 00 10 10 0e",
		"00 00 00 00 00 01 41 28 fb",
	} },
	{ BU97600FUV, 4, {
		"84 c2 08 01 90 02 0d c3 00",
		"ba 76 fe 10 98 40 80 02 f5",
		"0a 9b 86 57 48 00 10 10 0e",
		"db f8 42 61 50 01 41 28 fb",
	} },
	{ BU91530, 1, {
		"4a aa aa aa aa aa aa aa aa aa aa 80 00 00 00 00 21 a3 00",
		"00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 03 02 f5",
		"00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 04 08 0e",
		"00 00 00 00 00 00 00 00 00 00 00 00 00 50 94 fa 03 07 fb",
	} },
	{ BU91530, 3, {
		"10 1a f8 8b 1a f8 8b 1a f8 8b 1a f8 8b 1a f8 00 21 ab 00",
		"8b 1a f8 8b 1a f8 8b 1a f8 8b 1a f8 8b 1a f8 00 03 02 f5",
		"8b 1a f8 88 00 00 00 00 00 00 00 00 00 00 00 00 04 08 0e",
		"00 00 00 00 00 00 00 00 00 00 00 00 00 50 94 fa 03 07 fb",
	} },
	{ BU91530, 4, {
		"08 02 a6 e1 95 d3 b7 f0 84 c2 a6 e1 95 d3 b7 00 21 b3 00",
		"f0 84 c2 a6 e1 95 d3 b7 f0 84 c2 a6 e1 95 d3 00 03 02 f5",
		"b7 f0 84 c2 a6 e1 95 d3 b7 f0 84 c2 a6 e1 95 00 04 08 0e",
		"00 00 00 00 00 00 00 00 00 00 00 00 00 50 94 fa 03 07 fb",
	} },
	{ BU91530, 5, {
		"04 00 4a 33 82 92 b4 6b 3b c1 8a 72 5a b7 a3 00 21 bb 00",
		"9a f6 7b bf e0 82 30 4a 33 82 92 b4 6b 3b c1 00 03 02 f5",
		"8a 72 5a b7 a3 9a f6 7b bf e0 82 30 4a 33 82 00 04 08 0e",
		"92 b4 6b 78 31 4e 4b 56 f4 73 58 00 00 50 94 fa 03 07 fb",
	} },
	{ LC75823, 3, {
		"29 cb b8 29 cb b8 29 cb b8 29 cb b8 29 cb b8 29 cb b8 29 c0",
	} },
	{ LC75824, 4, {
		"08 02 a6 e1 95 d3 b0 70",
		"7f 08 4c 2a 6e 19 50 01",
		"d3 b7 f0 84 c2 a6 e0 02",
		"19 5d 3b 7f 08 4c 00 03",
	} },
	{ LC75853, 3, {
		"10 1a f8 8b 1a c0 64",
		"e2 2c 6b e2 2c 40 01",
		"af 88 b1 af 88 80 02",
	} },
	{ LC75854, 4, {
		"08 02 a6 e1 95 d0 64",
		"3b 7f 08 4c 2a 00 01",
		"6e 19 5d 3b 7f 00 02",
		"08 4c 2a 6e 19 00 03",
	} },
};

static void name_example(const struct example *example, char *desc)
{
	snprintf(desc, KUNIT_PARAM_DESC_SIZE, "%s duty %u", bu9xlcd_parts[example->part].name,
		 example->commons);
}

KUNIT_ARRAY_PARAM(example, examples, name_example);

static void expect_bytes(struct kunit *test, const u8 *bytes, int size, const char *want)
{
	char got[3 * BU9XLCD_MAX_FRAME_BYTES];

	snprintf(got, sizeof(got), "%*ph", size, bytes);
	KUNIT_EXPECT_STREQ(test, &got[0], want);
}

static void busy_board(struct kunit *test)
{
	const struct example *example = test->param_value;
	const struct bu9xlcd_part *part = &bu9xlcd_parts[example->part];
	struct bu9xlcd_board board = spec_board(part, example->commons);
	struct bu9xlcd_state state = {
		.w = { 1, 2, 3, 20, 37, 62, 128, 193, 254 },
		.pf = 11,
		.pwm = BIT(0),
		.high = BIT(1),
		.contrast = 2,
		.enable = true,
	};
	struct bu9xlcd_frames frames;
	unsigned int i;

	board.outputs = part->chip->outputs.count ? 3 : 0;
	board.half_bias = true;
	board.fc = 6;
	if (part->chip->key_rows.count)
		board.first_key_row = part->chip->widths[BU9XLCD_K] ? 1 : 4;
	if (part->chip->pwm_input_pin) {
		board.external_pwm = BIT(2);
		state.high |= BIT(2);
	}
	for (i = 1; i <= part->chip->pins; i++)
		state.image[i - 1] = i % BIT(example->commons);

	bu9xlcd_pack(&board, &state, &frames);
	for (i = 0; i < part->chip->frames; i++)
		expect_bytes(test, frames.bytes[i], part->chip->frame_bits / 8, example->frames[i]);
}

/* What a public firmware sends to a BU97520. */
static void firmware_control_bytes(struct kunit *test)
{
	struct bu9xlcd_board board = spec_board(&bu9xlcd_parts[BU97520], 4);
	struct bu9xlcd_state state = { .enable = true };
	struct bu9xlcd_frames frames;

	board.fc = 1;
	bu9xlcd_pack(&board, &state, &frames);
	expect_bytes(test, frames.bytes[0], 12, "00 00 00 00 00 00 00 00 00 07 00 80");
}

/*
 * Frame 00 as a car radio sent it to an LC75853N, awake and dark; and all three
 * asleep. From Roger Cheng's recording, Roger-random/Sanyo_LC75853N (MIT).
 */
static void radio_control_bytes(struct kunit *test)
{
	struct bu9xlcd_board board = spec_board(&bu9xlcd_parts[LC75853], 3);
	struct bu9xlcd_state state = { .enable = true };
	struct bu9xlcd_frames frames;

	board.first_key_row = 0;
	bu9xlcd_pack(&board, &state, &frames);
	expect_bytes(test, frames.bytes[0], 7, "00 00 00 00 00 00 00");

	state.asleep = true;
	bu9xlcd_pack(&board, &state, &frames);
	expect_bytes(test, frames.bytes[0], 7, "00 00 00 00 00 03 08");
	expect_bytes(test, frames.bytes[1], 7, "00 00 00 00 00 00 01");
	expect_bytes(test, frames.bytes[2], 7, "00 00 00 00 00 00 02");
}

static void idle_frames(struct kunit *test)
{
	static const char * const want[SPEC_PARTS] = {
		[BU91510] = "00 00 00 00 00 00 00 00 0c",
		[BU97510] = "00 00 00 00 00 00 00 00 0c",
		[BU97520] = "00 00 00 00 00 00 00 00 00 07 00 3c",
		[BU97600FUV] = "00 00 00 00 00 03 80 c0 3c",
		[BU97600FV] = "00 00 00 00 00 03 80 c0 3c",
		[BU91530] = "00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 38 10 3c",
		[LC75823] = "00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 00 0e",
		[LC75824] = "00 00 00 00 00 00 00 0c",
		[LC75853] = "00 00 00 00 00 03 c8",
		[LC75854] = "00 00 00 00 00 03 c8",
	};
	struct bu9xlcd_frames frames;
	unsigned int i;

	KUNIT_ASSERT_EQ(test, bu9xlcd_num_parts, SPEC_PARTS);
	for (i = 0; i < SPEC_PARTS; i++) {
		const struct bu9xlcd_part *part = &bu9xlcd_parts[i];
		struct bu9xlcd_board board = spec_board(part, spec_commons(part));

		bu9xlcd_pack_idle(&board, true, &frames);
		expect_bytes(test, frames.bytes[0], part->chip->frame_bits / 8, want[i]);
	}
}

/* 42H reads the same both ways, and so proves nothing alone. */
static void codes_go_lsb_first(struct kunit *test)
{
	KUNIT_EXPECT_EQ(test, bu9xlcd_reverse(bu9xlcd_parts[BU97510].chip->code, 8), 0x82);
	KUNIT_EXPECT_EQ(test, bu9xlcd_reverse(bu9xlcd_parts[BU97520].chip->code, 8), 0x42);
	KUNIT_EXPECT_EQ(test, bu9xlcd_reverse(bu9xlcd_parts[BU97600FV].chip->code, 8), 0x62);
	KUNIT_EXPECT_EQ(test, bu9xlcd_reverse(bu9xlcd_parts[BU91530].chip->code, 8), 0xa2);
	KUNIT_EXPECT_EQ(test, bu9xlcd_reverse(0x43, 8), 0xc2);
}

static struct kunit_case cases[] = {
	KUNIT_CASE_PARAM(busy_board, example_gen_params),
	KUNIT_CASE(firmware_control_bytes),
	KUNIT_CASE(radio_control_bytes),
	KUNIT_CASE(idle_frames),
	KUNIT_CASE(codes_go_lsb_first),
	{ }
};

static struct kunit_suite bytes_suite = {
	.name = "bu9xlcd-bytes",
	.test_cases = cases,
};

kunit_test_suite(bytes_suite);
