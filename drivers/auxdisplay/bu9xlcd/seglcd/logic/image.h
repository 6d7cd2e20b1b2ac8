/* SPDX-License-Identifier: GPL-2.0-only */
/* An image has a byte for each pin from S1, with COM1 in bit 0. */
#ifndef SEGLCD_IMAGE_H
#define SEGLCD_IMAGE_H

#include <linux/bits.h>
#include <linux/types.h>

/* Both count from 1. Pin 0 stands for a segment that does not exist. */
struct seglcd_segment {
	u8 pin;
	u8 com;
};

static inline void seglcd_image_set(u8 *image, struct seglcd_segment segment, bool on)
{
	if (!segment.pin)
		return;

	if (on)
		image[segment.pin - 1] |= BIT(segment.com - 1);
	else
		image[segment.pin - 1] &= ~BIT(segment.com - 1);
}

bool seglcd_image_has(const u8 *image, size_t pins, u32 pin, u32 com);
int seglcd_image_parse(const char *text, size_t length, u8 *image, size_t pins);
int seglcd_segment_parse(const u8 *mask, size_t pins, const char *text, size_t length,
			 struct seglcd_segment *segment, bool *on);

#endif
