/* SPDX-License-Identifier: GPL-2.0-only */
/* From UTF-8 text to the segments of a row of digits. */
#ifndef _LINUX_BU9XLCD_RENDER_H
#define _LINUX_BU9XLCD_RENDER_H

#include <linux/bu9xlcd/image.h>
#include <linux/map_to_14segment.h>
#include <linux/map_to_7segment.h>
#include <linux/types.h>

#define BU9XLCD_MAX_DIGITS	64

/**
 * struct bu9xlcd_digit - the wiring of one character
 * @strokes: in the order of the font's bits
 * @dot: the point after it, if there is one
 * @colon: up to two segments of the colon after it
 * @num_strokes: 7 or 14
 */
struct bu9xlcd_digit {
	struct bu9xlcd_segment strokes[14];
	struct bu9xlcd_segment dot;
	struct bu9xlcd_segment colon[2];
	u8 num_strokes;
};

/**
 * struct bu9xlcd_line - a row of digits
 * @digits: from the left
 * @num_digits: how many
 * @seg7: the font of those with 7 strokes
 * @seg14: the font of those with 14
 */
struct bu9xlcd_line {
	const struct bu9xlcd_digit *digits;
	unsigned int num_digits;
	struct seg7_conversion_map seg7;
	struct seg14_conversion_map seg14;
};

void bu9xlcd_line_init(struct bu9xlcd_line *line, const struct bu9xlcd_digit *digits,
		       unsigned int num_digits);
bool bu9xlcd_line_fits(const struct bu9xlcd_line *line, const char *text, size_t length);
size_t bu9xlcd_line_advance(const struct bu9xlcd_line *line, const char *text, size_t length,
			    size_t start);
void bu9xlcd_line_draw(const struct bu9xlcd_line *line, const char *text, size_t length,
		       size_t start, u8 *image);

#endif
