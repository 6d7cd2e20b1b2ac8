/* SPDX-License-Identifier: GPL-2.0-only */
/* From the requested state to the bytes that follow the device code. */
#ifndef BU9XLCD_FRAME_H
#define BU9XLCD_FRAME_H

#include <linux/types.h>

#include "parts.h"
#include "settings.h"

/**
 * struct bu9xlcd_state - what users can change
 * @image: the segments, as in <linux/seglcd.h>
 * @w: each PWM channel's duty field
 * @pf: the PWM period field
 * @pwm: a bit for each output that is in PWM mode
 * @high: a bit for each output that is high, or follows PWMIN. In PWM mode it is
 *	clear, so that leaving that mode leaves the pin low.
 * @contrast: 0 to BU9XLCD_MAX_CONTRAST
 * @enable: the user wants the glass to show @image
 * @asleep: the system is suspended, which blanks the glass
 */
struct bu9xlcd_state {
	u8 image[BU9XLCD_MAX_PINS];
	u8 w[BU9XLCD_MAX_CHANNELS];
	u8 pf;
	u16 pwm;
	u16 high;
	u8 contrast;
	bool enable;
	bool asleep;
};

/* Indexed by DD. The first bit on the wire is the top bit of the first byte. */
struct bu9xlcd_frames {
	u8 bytes[BU9XLCD_MAX_FRAMES][BU9XLCD_MAX_FRAME_BYTES];
};

/* The bus is MSB first, but the chip takes its codes and some fields LSB first. */
static inline unsigned int bu9xlcd_reverse(unsigned int value, unsigned int bits)
{
	unsigned int reversed = 0;

	for (; bits; bits--, value >>= 1)
		reversed = reversed << 1 | (value & 1);

	return reversed;
}

void bu9xlcd_pack(const struct bu9xlcd_board *board, const struct bu9xlcd_state *state,
		  struct bu9xlcd_frames *frames);
unsigned int bu9xlcd_pack_idle(const struct bu9xlcd_board *board, bool inactive,
			       struct bu9xlcd_frames *frames);
unsigned int bu9xlcd_frames_differ(const struct bu9xlcd_board *board,
				   const struct bu9xlcd_frames *a,
				   const struct bu9xlcd_frames *b);

#endif
