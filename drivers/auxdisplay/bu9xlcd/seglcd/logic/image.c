// SPDX-License-Identifier: GPL-2.0-only
/* Parses what is written to the segments and segment files. */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/seglcd.h>
#include <linux/string.h>

#include "image.h"

bool seglcd_image_has(const u8 *image, size_t pins, u32 pin, u32 com)
{
	return pin >= 1 && pin <= pins && com >= 1 && com <= SEGLCD_MAX_COMMONS &&
	       image[pin - 1] & BIT(com - 1);
}

/* The kernel's isspace() also takes Latin-1's no-break space. */
static bool seglcd_is_space(char c)
{
	return isascii(c) && isspace(c);
}

/* Takes two hex digits for each pin, and clears the pins that @text does not reach. */
int seglcd_image_parse(const char *text, size_t length, u8 *image, size_t pins)
{
	size_t i, digits = 0;

	memset(image, 0, pins);
	for (i = 0; i < length; i++) {
		char c = tolower(text[i]);

		if (seglcd_is_space(c))
			continue;
		if (!isxdigit(c) || digits == 2 * pins)
			return -EINVAL;

		image[digits / 2] = image[digits / 2] << 4 | (isdigit(c) ? c - '0' : c - 'a' + 10);
		digits++;
	}

	return digits % 2 ? -EINVAL : 0;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_image_parse);

/* Takes "PIN COM 0|1". sscanf() would let a number wrap round into range. */
int seglcd_segment_parse(const u8 *mask, size_t pins, const char *text, size_t length,
			 struct seglcd_segment *segment, bool *on)
{
	unsigned int words = 0, value[3] = { };
	size_t i;

	for (i = 0; i < length; i++) {
		if (seglcd_is_space(text[i]))
			continue;
		if (!i || seglcd_is_space(text[i - 1]))
			words++;
		if (!isdigit(text[i]) || words > ARRAY_SIZE(value) ||
		    value[words - 1] > SEGLCD_MAX_PINS)
			return -EINVAL;

		value[words - 1] = value[words - 1] * 10 + text[i] - '0';
	}

	if (words < ARRAY_SIZE(value) || !seglcd_image_has(mask, pins, value[0], value[1]) ||
	    value[2] > 1)
		return -EINVAL;

	segment->pin = value[0];
	segment->com = value[1];
	*on = value[2];

	return 0;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_segment_parse);
