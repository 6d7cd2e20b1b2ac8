// SPDX-License-Identifier: GPL-2.0-only
/* The chip's clock: an oscillator that may drift, or the external one. */

#include <linux/ktime.h>
#include <linux/math64.h>

#include "chip.h"

u32 sim_oscillator_hz(const struct sim_chip *chip)
{
	const struct sim_oscillator *osc = &chip->osc;
	s64 left_us;

	if (!osc->drift_us)
		return osc->hz;

	left_us = osc->drift_us - ktime_us_delta(ktime_get(), osc->since);
	if (left_us <= 0)
		return osc->hz;

	return osc->hz + div64_s64(((s64)osc->from_hz - osc->hz) * left_us, osc->drift_us);
}

/* Moves the rate to @khz in a straight line. */
void sim_oscillator_set(struct sim_chip *chip, u32 khz, u32 over_ms)
{
	chip->osc = (struct sim_oscillator){
		.hz = khz * 1000,
		.from_hz = sim_oscillator_hz(chip),
		.since = ktime_get(),
		.drift_us = (s64)over_ms * USEC_PER_MSEC,
	};
}

/* The rate of whichever clock OC selects, or 0 while that is stopped. */
u32 sim_clock_hz(const struct sim_chip *chip)
{
	if (sim_forced_low(chip))
		return 0;
	if (!chip->regs.field[SIM_OC])
		return sim_oscillator_hz(chip);

	return chip->clock_running ? chip->clock_hz : 0;
}
