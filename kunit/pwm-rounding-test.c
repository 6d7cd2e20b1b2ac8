// SPDX-License-Identifier: GPL-2.0-only
/* PWM rounding: a request goes down to a waveform, and its times go up to a nanosecond. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/limits.h>
#include <linux/math64.h>
#include <linux/time64.h>

#include "../drivers/auxdisplay/bu9xlcd/logic/pwm-rounding.h"
#include "spec.h"

static void assert_rounds_to(struct kunit *test, const struct bu9xlcd_board *board, u64 period,
			     u64 duty, unsigned int pf, unsigned int steps)
{
	struct bu9xlcd_wave wave = { };
	int ret = bu9xlcd_wave_round(board, period, duty, &wave);

	KUNIT_ASSERT_TRUE_MSG(test, !ret && wave.pf == pf && wave.steps == steps,
			      "%llu of %llu ns at %u Hz: %d, PF %u, %u steps; not PF %u, %u steps",
			      duty, period, board->clock_hz, ret, wave.pf, wave.steps, pf, steps);
}

static void known_requests(struct kunit *test)
{
	static const struct {
		u32 part, clock_hz;
		u64 period, duty;
		u32 pf, steps;
	} requests[] = {
		/* 4096 cycles are 6826666.7 ns, and 3840 are 6400000. */
		{ BU97520, 600000, 6826667, 3413334, 0, 128 },
		{ BU97520, 600000, 6826667, 3413333, 0, 127 },
		{ BU97520, 600000, 6826666, 3200000, 1, 128 },
		{ BU97520, 600000, 6400000, 24999, 1, 0 },
		{ BU97520, 600000, 6400000, 25000, 1, 1 },
		{ BU97520, 600000, 6400000, 6399999, 1, 255 },
		{ BU97520, 600000, 426667, 426667, 15, 256 },
		/* The duty is a time, not a ratio: 1 kHz is 853333 ns here. */
		{ BU97520, 600000, 1000000, 500000, 14, 150 },
		{ BU97520, 600000, 1000000, 900000, 14, 256 },
		{ BU97510, 300000, 1000000, 500000, 14, 37 },
		{ BU97510, 300000, 6400000, 100000, 1, 1 },
		{ BU97510, 600000, 1000000, 0, 12, 0 },
		{ BU97600FV, 1000000, 2048000, 8000, 8, 1 },
		{ BU91530, 30000, 100000000, 50000000, 5, 136 },
		/* Nothing overflows. */
		{ BU91530, 1000000, U64_MAX, U64_MAX, 0, 256 },
		{ BU91530, 30000, U64_MAX, 1ULL << 63, 0, 256 },
		{ BU91530, 600000, (1ULL << 32) + 1, (1ULL << 32) + 1, 0, 256 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(requests); i++) {
		struct bu9xlcd_board board = spec_board(&bu9xlcd_parts[requests[i].part], 4);

		board.clock_hz = requests[i].clock_hz;
		assert_rounds_to(test, &board, requests[i].period, requests[i].duty,
				 requests[i].pf, requests[i].steps);
	}
}

/* On its own oscillator, every part's shortest period is 426666.7 ns. */
PART_CASE(period_too_short)
{
	struct bu9xlcd_board board = spec_board(part, spec_commons(part));
	struct bu9xlcd_wave wave = { .pf = 3, .steps = 4 };

	if (!board.chip->channels)
		return;

	KUNIT_EXPECT_EQ(test, bu9xlcd_wave_round(&board, 426666, 1000, &wave), -EINVAL);
	KUNIT_EXPECT_EQ(test, bu9xlcd_wave_round(&board, 0, 0, &wave), -EINVAL);
	KUNIT_EXPECT_EQ(test, wave.pf, 3);
	KUNIT_EXPECT_EQ(test, wave.steps, 4);
	assert_rounds_to(test, &board, 426667, 0, 15, 0);
}

/* A step is a whole number of cycles on every part. */
static u64 steps_ns(const struct bu9xlcd_chip *chip, u32 clock_hz, unsigned int pf,
		    unsigned int steps)
{
	u64 cycles = chip->pwm_cycles / 16 * (16 - pf) / chip->pwm_levels * steps;

	return div_u64(cycles * NSEC_PER_SEC + clock_hz - 1, clock_hz);
}

/* Each waveform's own times give it again, and a nanosecond less gives the one before. */
static void round_trip_at(struct kunit *test, const struct bu9xlcd_part *part, u32 clock_hz,
			  unsigned int stride)
{
	struct bu9xlcd_board board = spec_board(part, spec_commons(part));
	const struct bu9xlcd_chip *chip = board.chip;
	unsigned int pf, steps;

	if (!chip->channels)
		return;

	board.clock_hz = clock_hz;
	for (pf = 0; pf < 16; pf++) {
		u64 period = steps_ns(chip, clock_hz, pf, chip->pwm_levels);

		if (pf < 15)
			assert_rounds_to(test, &board, period - 1, 0, pf + 1, 0);

		for (steps = 0; steps <= chip->pwm_levels; steps += steps ? stride : 1) {
			u64 duty = steps_ns(chip, clock_hz, pf, steps);

			KUNIT_ASSERT_EQ_MSG(test, bu9xlcd_wave_ns(&board, pf, steps), duty,
					    "PF %u, %u steps at %u Hz", pf, steps, clock_hz);
			assert_rounds_to(test, &board, period, duty, pf, steps);
			if (steps)
				assert_rounds_to(test, &board, period, duty - 1, pf, steps - 1);
		}
	}
}

PART_CASE(round_trip)
{
	round_trip_at(test, part, spec_board(part, spec_commons(part)).chip->osc_hz, 1);
}

PART_CASE(round_trip_on_external_clocks)
{
	const struct bu9xlcd_chip *chip = spec_board(part, spec_commons(part)).chip;
	/* From one step, this lands on the whole period. */
	unsigned int stride = (chip->pwm_levels - 1) / 3;

	round_trip_at(test, part, 30000, stride);
	round_trip_at(test, part, 32768, stride);
	round_trip_at(test, part, 599999, stride);
	round_trip_at(test, part, chip->clock_max_hz, stride);
}

static void picked_periods(struct kunit *test)
{
	static const struct {
		u32 ns, pf;
	} rows[] = {
		{ 0, 15 }, { 25000, 15 }, { 853332, 15 }, { 853333, 14 }, { 853334, 14 },
		{ 1000000, 14 }, { 5120000, 4 }, { 20000000, 0 }, { U32_MAX, 0 },
	};
	struct bu9xlcd_board board = spec_board(&bu9xlcd_parts[BU97520], 4);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rows); i++)
		KUNIT_EXPECT_EQ_MSG(test, bu9xlcd_wave_pick_pf(&board, rows[i].ns), rows[i].pf,
				    "%u ns", rows[i].ns);
}

static void known_ratios(struct kunit *test)
{
	static const struct {
		u32 part;
		u64 period, duty;
		u32 steps;
	} rows[] = {
		{ BU97520, 1000000, 50000, 12 },
		{ BU97520, 1000000, 499999, 127 },
		{ BU97520, 853333, 213333, 64 },
		/* However near, a duty that is not 0 % or 100 % is modulated. */
		{ BU97510, 1000000, 10000, 1 },
		{ BU97520, 20000000, 1, 1 },
		{ BU97520, 20000000, 19999999, 255 },
		/* Nothing overflows. */
		{ BU91530, U64_MAX, 1ULL << 63, 128 },
		{ BU91530, U64_MAX, U64_MAX, 256 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(rows); i++) {
		struct bu9xlcd_board board = spec_board(&bu9xlcd_parts[rows[i].part], 4);

		KUNIT_EXPECT_EQ_MSG(test, bu9xlcd_wave_scale(&board, rows[i].period, rows[i].duty),
				    rows[i].steps, "row %u", i);
	}
}

/* A consumer that has as many levels as the chip gets one step for each. */
PART_CASE(any_period_scales_evenly)
{
	static const u32 periods[] = { 256, 999, 25000, 853333, 1000000, 20000000, U32_MAX };
	struct bu9xlcd_board board = spec_board(part, spec_commons(part));
	unsigned int i, steps, levels = board.chip->pwm_levels;

	for (i = 0; board.chip->channels && i < ARRAY_SIZE(periods); i++) {
		for (steps = 0; steps <= levels; steps++) {
			u64 duty = div_u64((u64)periods[i] * steps, levels);

			KUNIT_ASSERT_EQ_MSG(test, bu9xlcd_wave_scale(&board, periods[i], duty),
					    steps, "%u ns", periods[i]);
		}
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(picked_periods),
	KUNIT_CASE(known_ratios),
	KUNIT_CASE(any_period_scales_evenly),
	KUNIT_CASE(known_requests),
	KUNIT_CASE(period_too_short),
	KUNIT_CASE(round_trip),
	KUNIT_CASE(round_trip_on_external_clocks),
	{ }
};

static struct kunit_suite wave_suite = {
	.name = "bu9xlcd-pwm-rounding",
	.test_cases = cases,
};

kunit_test_suite(wave_suite);
