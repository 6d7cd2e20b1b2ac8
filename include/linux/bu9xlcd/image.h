/* SPDX-License-Identifier: GPL-2.0-only */
/* An image has a byte for each pin from S1, with COM1 in bit 0. */
#ifndef _LINUX_BU9XLCD_IMAGE_H
#define _LINUX_BU9XLCD_IMAGE_H

#include <linux/bits.h>
#include <linux/types.h>

struct bu9xlcd_board;

/* Both count from 1; pin 0 is no segment. */
struct bu9xlcd_segment {
	u8 pin;
	u8 com;
};

static inline void bu9xlcd_image_set(u8 *image, struct bu9xlcd_segment segment, bool on)
{
	if (!segment.pin)
		return;

	if (on)
		image[segment.pin - 1] |= BIT(segment.com - 1);
	else
		image[segment.pin - 1] &= ~BIT(segment.com - 1);
}

void bu9xlcd_image_mask(const struct bu9xlcd_board *board, u8 *mask);
int bu9xlcd_image_parse(const char *text, size_t length, u8 *image, size_t pins);
int bu9xlcd_segment_parse(const struct bu9xlcd_board *board, const char *text, size_t length,
			  struct bu9xlcd_segment *segment, bool *on);

#endif
