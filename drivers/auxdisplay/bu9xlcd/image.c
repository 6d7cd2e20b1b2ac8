// SPDX-License-Identifier: GPL-2.0-only
/* The image, and the two ways to write to it as text. */

#include <linux/bits.h>
#include <linux/bu9xlcd/board.h>
#include <linux/bu9xlcd/image.h>
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

/* Fills @mask with the image in which every segment is lit. */
void bu9xlcd_image_mask(const struct bu9xlcd_board *board, u8 *mask)
{
	unsigned int i;

	for (i = 0; i < board->chip->pins; i++)
		mask[i] = bu9xlcd_is_segment(board, i + 1, 1) ? BIT(board->commons) - 1 : 0;
}

/* The kernel's isspace() also takes Latin-1's no-break space. */
static bool bu9xlcd_is_space(char c)
{
	return isascii(c) && isspace(c);
}

/* Takes two hex digits a pin, and clears the pins that @text does not reach. */
int bu9xlcd_image_parse(const char *text, size_t length, u8 *image, size_t pins)
{
	size_t i, digits = 0;

	memset(image, 0, pins);
	for (i = 0; i < length; i++) {
		char c = tolower(text[i]);

		if (bu9xlcd_is_space(c))
			continue;
		if (!isxdigit(c) || digits == 2 * pins)
			return -EINVAL;

		image[digits / 2] = image[digits / 2] << 4 | (isdigit(c) ? c - '0' : c - 'a' + 10);
		digits++;
	}

	return digits % 2 ? -EINVAL : 0;
}

/* Takes "PIN COM 0|1". sscanf() would let a number wrap round into range. */
int bu9xlcd_segment_parse(const struct bu9xlcd_board *board, const char *text, size_t length,
			  struct bu9xlcd_segment *segment, bool *on)
{
	unsigned int words = 0, value[3] = { };
	size_t i;

	for (i = 0; i < length; i++) {
		if (bu9xlcd_is_space(text[i]))
			continue;
		if (!i || bu9xlcd_is_space(text[i - 1]))
			words++;
		if (!isdigit(text[i]) || words > ARRAY_SIZE(value) ||
		    value[words - 1] > BU9XLCD_MAX_PINS)
			return -EINVAL;

		value[words - 1] = value[words - 1] * 10 + text[i] - '0';
	}

	if (words < ARRAY_SIZE(value) || !bu9xlcd_is_segment(board, value[0], value[1]) ||
	    value[2] > 1)
		return -EINVAL;

	segment->pin = value[0];
	segment->com = value[1];
	*on = value[2];

	return 0;
}
