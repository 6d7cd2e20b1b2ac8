// SPDX-License-Identifier: GPL-2.0-only
/*
 * PWM rounding. A request is rounded down and a result up, so that applying a
 * result gives the same waveform again.
 */

#include <kunit/visibility.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/time64.h>

#include "pwm-rounding.h"
#include "settings.h"

/* Each step of PF takes this fraction off the longest period. */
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
 * Returns the PF for a period that is only a wish: the request's, or else the
 * shortest. A wish may have dropped the fraction of a nanosecond.
 */
unsigned int bu9xlcd_wave_wish(const struct bu9xlcd_board *board, u32 period_ns)
{
	struct bu9xlcd_wave wave;

	if (bu9xlcd_wave_round(board, period_ns + 1ULL, 0, &wave))
		return BU9XLCD_PF_STEPS - 1;

	return wave.pf;
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_wave_wish);

/*
 * Returns the period that a consumer who wished for @period_ns should use at @pf.
 *
 * A wish within 1/128 above it stands: pwm-clock insists on a whole number of hertz.
 * Any other gets a whole number of nanoseconds in each step, or a quarter of the
 * period, rounded down, could fall a whole step short.
 */
u32 bu9xlcd_wave_grant(const struct bu9xlcd_board *board, unsigned int pf, u32 period_ns)
{
	unsigned int levels = board->chip->pwm_levels;
	u32 own_ns = bu9xlcd_wave_ns(board, pf, levels);

	if (period_ns >= own_ns && period_ns - own_ns <= own_ns / 128)
		return period_ns;

	return bu9xlcd_wave_ns(board, pf, 1) * levels;
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_wave_grant);
