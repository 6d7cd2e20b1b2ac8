/* SPDX-License-Identifier: GPL-2.0-only */
/* One digit, and the strokes that a character lights on it. */
#ifndef SEGLCD_DIGIT_H
#define SEGLCD_DIGIT_H

#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

#include "image.h"

#define SEGLCD_MAX_STROKES	16

/**
 * struct seglcd_digit - the wiring of one character
 * @strokes: in the order of the font's bits. With 16 strokes, a and d each have a left
 *	and then a right half. A missing stroke has pin 0, and tied strokes share a segment.
 * @dot: the point after it, if there is one
 * @colon: up to two segments of the colon after it; one may be @dot
 * @num_strokes: 7, 14 or 16
 */
struct seglcd_digit {
	struct seglcd_segment strokes[SEGLCD_MAX_STROKES];
	struct seglcd_segment dot;
	struct seglcd_segment colon[2];
	u8 num_strokes;
};

/* Digits of 16 strokes use @seg14 too. */
struct seglcd_fonts {
	struct seg7_conversion_map seg7;
	struct seg14_conversion_map seg14;
};

void seglcd_fonts_init(struct seglcd_fonts *fonts);
void seglcd_fonts_distinguish(struct seglcd_fonts *fonts);

bool seglcd_digit_can_show(const struct seglcd_digit *digit, const struct seglcd_fonts *fonts,
			   u8 character);
bool seglcd_digit_is_half(const struct seglcd_digit *digit);
void seglcd_digit_draw(const struct seglcd_digit *digit, const struct seglcd_fonts *fonts,
		       u8 character, u8 *image);

#endif
