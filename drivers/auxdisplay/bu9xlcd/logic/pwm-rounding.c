// SPDX-License-Identifier: GPL-2.0-only
/*
 * PWM rounding. A time that is requested is rounded down, and one that is reported is
 * rounded up, so that applying a reported state gives the same waveform again.
 */

#include <kunit/visibility.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "pwm-rounding.h"
#include "settings.h"

/* PF has 16 values, and each step shortens the period by 1/16 of the longest. */
#define BU9XLCD_PF_STEPS	16

static u64 bu9xlcd_period_cycles(const struct bu9xlcd_chip *chip, unsigned int pf)
{
	return chip->pwm_cycles / BU9XLCD_PF_STEPS * (BU9XLCD_PF_STEPS - pf);
}

u64 bu9xlcd_wave_ns(const struct bu9xlcd_board *board, unsigned int pf, unsigned int steps)
{
	const struct bu9xlcd_chip *chip = board->chip;

	return DIV64_U64_ROUND_UP(bu9xlcd_period_cycles(chip, pf) * steps * NSEC_PER_SEC,
				  (u64)board->clock_hz * chip->pwm_levels);
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_wave_ns);

/* Fails if even the shortest period is longer than @period_ns. */
int bu9xlcd_wave_round(const struct bu9xlcd_board *board, u64 period_ns, u64 duty_ns,
		       struct bu9xlcd_wave *wave)
{
	const struct bu9xlcd_chip *chip = board->chip;
	unsigned int pf;

	for (pf = 0; pf < BU9XLCD_PF_STEPS; pf++) {
		u64 ns = bu9xlcd_wave_ns(board, pf, chip->pwm_levels);

		if (ns > period_ns)
			continue;

		wave->pf = pf;
		wave->steps = div64_u64(min(duty_ns, ns) * board->clock_hz * chip->pwm_levels,
					bu9xlcd_period_cycles(chip, pf) * NSEC_PER_SEC);
		return 0;
	}

	return -EINVAL;
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_wave_round);

/*
 * Returns the PF of the longest period that does not exceed @period_ns, or of the shortest
 * if all do. One nanosecond is allowed for, since a device tree may round a period down.
 */
unsigned int bu9xlcd_wave_pick_pf(const struct bu9xlcd_board *board, u64 period_ns)
{
	unsigned int pf;

	for (pf = 0; pf < BU9XLCD_PF_STEPS - 1; pf++)
		if (bu9xlcd_wave_ns(board, pf, board->chip->pwm_levels) - 1 <= period_ns)
			break;

	return pf;
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_wave_pick_pf);

/*
 * Returns the steps for the ratio of @duty_ns to @period_ns, rounded down, except that
 * the smallest duty still gets one step. Only 0 % and 100 % give a steady level.
 */
unsigned int bu9xlcd_wave_scale(const struct bu9xlcd_board *board, u64 period_ns, u64 duty_ns)
{
	unsigned int steps, levels = board->chip->pwm_levels;

	if (!duty_ns)
		return 0;
	if (duty_ns >= period_ns)
		return levels;

	/* Linux 6.1 may drop low bits of the second factor, so the small one comes first. */
	steps = mul_u64_u64_div_u64(levels, duty_ns, period_ns);
	/* The consumer rounded down too: a quarter of 853333 ns must not fall a step short. */
	if (mul_u64_u32_div(period_ns, steps + 1, levels) == duty_ns)
		steps++;

	return max(steps, 1U);
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_wave_scale);
