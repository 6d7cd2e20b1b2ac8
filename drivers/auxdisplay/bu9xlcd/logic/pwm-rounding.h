/* SPDX-License-Identifier: GPL-2.0-only */
/* Between nanoseconds and the waveforms that the PWM can make. */
#ifndef BU9XLCD_PWM_ROUNDING_H
#define BU9XLCD_PWM_ROUNDING_H

#include <linux/types.h>

struct bu9xlcd_board;

/**
 * struct bu9xlcd_wave - a waveform
 * @pf: the period field
 * @steps: how long it is high, from 0 to all of the chip's pwm_levels
 */
struct bu9xlcd_wave {
	u8 pf;
	u16 steps;
};

int bu9xlcd_wave_round(const struct bu9xlcd_board *board, u64 period_ns, u64 duty_ns,
		       struct bu9xlcd_wave *wave);
u64 bu9xlcd_wave_ns(const struct bu9xlcd_board *board, unsigned int pf, unsigned int steps);
unsigned int bu9xlcd_wave_pick_pf(const struct bu9xlcd_board *board, u64 period_ns);
unsigned int bu9xlcd_wave_scale(const struct bu9xlcd_board *board, u64 period_ns, u64 duty_ns);

#endif
