/* SPDX-License-Identifier: GPL-2.0-only */
/* How a board uses its chip, and what follows from that. */
#ifndef BU9XLCD_SETTINGS_H
#define BU9XLCD_SETTINGS_H

#include <linux/types.h>

#include "layout.h"
#include "parts.h"

#define BU9XLCD_NO_KEYS		7
#define BU9XLCD_MAX_CONTRAST	15

/**
 * struct bu9xlcd_board - the settings that are fixed at probe
 * @part: the part
 * @chip: its die
 * @layout: where each bit goes in the frames
 * @clock_hz: the external clock's rate, or the oscillator's typical one
 * @vdd_uv: the supply's voltage, or 0 if that is unknown
 * @external_pwm: a bit for each output that follows PWMIN while it is set high
 * @commons: the duty
 * @fc: the frame rate, as an index of the chip's dividers
 * @contrast: the contrast at probe
 * @outputs: how many P/G pins are outputs
 * @first_key_row: the lowest KS line in use, from 0, or BU9XLCD_NO_KEYS
 * @wake_rows: how many of the highest KS lines listen in suspend, or 0 for all
 * @half_bias: 1/2 bias rather than 1/3
 * @frame_inversion: frame inversion rather than line inversion
 * @external_clock: the clock pin is an input
 * @retain: the chip is left as it is at shutdown
 */
struct bu9xlcd_board {
	const struct bu9xlcd_part *part;
	const struct bu9xlcd_chip *chip;
	struct bu9xlcd_parsed_layout layout;
	u32 clock_hz;
	u32 vdd_uv;
	u16 external_pwm;
	u8 commons;
	u8 fc;
	u8 contrast;
	u8 outputs;
	u8 first_key_row;
	u8 wake_rows;
	bool half_bias;
	bool frame_inversion;
	bool external_clock;
	bool retain;
};

enum bu9xlcd_role {
	BU9XLCD_SEGMENT,
	BU9XLCD_OUTPUT,
	BU9XLCD_KEY_SCAN,
	BU9XLCD_KEY_INPUT,
	BU9XLCD_CLOCK,
	BU9XLCD_PWM_INPUT,
	BU9XLCD_COMMON,
	BU9XLCD_ABSENT,
};

static inline const struct bu9xlcd_duty *bu9xlcd_duty(const struct bu9xlcd_board *board)
{
	return &board->chip->duties[board->commons];
}

enum bu9xlcd_role bu9xlcd_pin_role(const struct bu9xlcd_board *board, u32 pin);
const char *bu9xlcd_role_name(enum bu9xlcd_role role);
bool bu9xlcd_is_segment(const struct bu9xlcd_board *board, u32 pin, u32 com);
void bu9xlcd_segment_mask(const struct bu9xlcd_board *board, u8 *mask);

unsigned int bu9xlcd_nearest_fc(const struct bu9xlcd_board *board, u32 hz);
void bu9xlcd_frame_rate_range(const struct bu9xlcd_board *board, u32 *min_hz, u32 *max_hz);
u32 bu9xlcd_frame_rate_hz(const struct bu9xlcd_board *board);
u32 bu9xlcd_longest_us(const struct bu9xlcd_board *board, unsigned int cycles);

bool bu9xlcd_contrast_valid(const struct bu9xlcd_board *board, u32 contrast);

#endif
