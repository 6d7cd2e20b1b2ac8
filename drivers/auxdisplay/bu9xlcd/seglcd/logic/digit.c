// SPDX-License-Identifier: GPL-2.0-only
/*
 * Draws a character on a digit, which may have missing strokes, or several strokes tied
 * to one segment. A glyph is a bit mask, with one bit for each stroke.
 */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include <asm/byteorder.h>

#include "digit.h"
#include "fold.h"

#define SEGLCD_DEGREE_SEG7	(BIT(BIT_SEG7_A) | BIT(BIT_SEG7_B) | BIT(BIT_SEG7_F) | \
				 BIT(BIT_SEG7_G))

static const SEG7_DEFAULT_MAP(seglcd_seg7);
static const SEG14_DEFAULT_MAP(seglcd_seg14);

void seglcd_fonts_init(struct seglcd_fonts *fonts)
{
	memcpy(&fonts->seg7, &seglcd_seg7, sizeof(fonts->seg7));
	memcpy(&fonts->seg14, &seglcd_seg14, sizeof(fonts->seg14));
}

/* Redraws the letters that read as a figure, and N and R, which read as M and A. */
void seglcd_fonts_distinguish(struct seglcd_fonts *fonts)
{
	u8 *table = fonts->seg7.table;
	const char *letter;

	/* S and Z have no other shape that can be read. */
	for (letter = "bdinoqry"; *letter; letter++)
		table[toupper(*letter)] = table[(u8)*letter];

	table['G'] = table['6'] & ~BIT(BIT_SEG7_G);
	table['g'] = table['G'];
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_fonts_distinguish);

/* Stroke g becomes g1 and g2. */
static unsigned int seglcd_7_to_14(unsigned int glyph)
{
	return glyph | (glyph & BIT(BIT_SEG7_G)) << 1;
}

/*
 * Converts a 14-stroke glyph for @digit, and drops the reserved bits. On a digit with 16
 * strokes, a and d each become two strokes.
 */
static unsigned int seglcd_from_14(const struct seglcd_digit *digit, unsigned int glyph)
{
	if (digit->num_strokes == 14)
		return glyph & GENMASK(BIT_SEG14_M, BIT_SEG14_A);

	return (glyph & BIT(BIT_SEG14_A)) |
	       (glyph & GENMASK(BIT_SEG14_D, BIT_SEG14_A)) << 1 |
	       (glyph & GENMASK(BIT_SEG14_M, BIT_SEG14_D)) << 2;
}

/* Returns the font's glyph, before the digit's wiring is taken into account. */
static unsigned int seglcd_glyph(const struct seglcd_digit *digit,
				 const struct seglcd_fonts *fonts, u8 character)
{
	if (character == SEGLCD_BLANK)
		return 0;

	if (digit->num_strokes == 7) {
		if (character == SEGLCD_DEGREE)
			return SEGLCD_DEGREE_SEG7;

		return fonts->seg7.table[character] & GENMASK(BIT_SEG7_G, BIT_SEG7_A);
	}

	if (character == SEGLCD_DEGREE)
		return seglcd_from_14(digit, seglcd_7_to_14(SEGLCD_DEGREE_SEG7));

	return seglcd_from_14(digit, be16_to_cpu(fonts->seg14.table[character]));
}

/* Returns the strokes that light for @glyph: missing ones are dropped, and tied ones are added. */
static unsigned int seglcd_as_wired(const struct seglcd_digit *digit, unsigned int glyph)
{
	const struct seglcd_segment *strokes = digit->strokes;
	unsigned int i, j, seen = 0;

	for (i = 0; i < digit->num_strokes; i++) {
		if (!(glyph & BIT(i)) || !strokes[i].pin)
			continue;

		for (j = 0; j < digit->num_strokes; j++)
			if (strokes[j].pin == strokes[i].pin && strokes[j].com == strokes[i].com)
				seen |= BIT(j);
	}

	return seen;
}

/*
 * Counts the strokes in which @seen differs from @figure. The figure may have the font's
 * shape or the plain one of 7 segments, whichever is nearer.
 */
static unsigned int seglcd_distance(const struct seglcd_digit *digit,
				    const struct seglcd_fonts *fonts, unsigned int seen, u8 figure)
{
	unsigned int plain = seglcd_from_14(digit, seglcd_7_to_14(seglcd_seg7.table[figure]));
	unsigned int own = seglcd_glyph(digit, fonts, figure);

	return min(hweight16(seen ^ plain), hweight16(seen ^ own));
}

/*
 * Returns whether @seen, which differs from @figure, would still be read as that figure.
 * With 7 strokes it never would, because one stroke more or less makes another figure. With
 * 14 or 16, it would if it is nearer to @figure than to any other. For example, a 3 is
 * still a 3 when g1 is tied to g2.
 */
static bool seglcd_still_reads_as(const struct seglcd_digit *digit,
				  const struct seglcd_fonts *fonts, unsigned int seen, u8 figure)
{
	unsigned int distance;
	u8 other;

	if (digit->num_strokes == 7 || !seen)
		return false;

	distance = seglcd_distance(digit, fonts, seen, figure);
	for (other = '0'; other <= '9'; other++)
		if (other != figure && seglcd_distance(digit, fonts, seen, other) <= distance)
			return false;

	return true;
}

bool seglcd_digit_can_show(const struct seglcd_digit *digit, const struct seglcd_fonts *fonts,
			   u8 character)
{
	unsigned int glyph = seglcd_glyph(digit, fonts, character);
	unsigned int seen = seglcd_as_wired(digit, glyph);

	return seen == glyph ||
	       (isdigit(character) && seglcd_still_reads_as(digit, fonts, seen, character));
}

/* A half digit can show the 1 of the default fonts, but not their 8. */
bool seglcd_digit_is_half(const struct seglcd_digit *digit)
{
	struct seglcd_fonts fonts;

	seglcd_fonts_init(&fonts);

	return seglcd_digit_can_show(digit, &fonts, '1') &&
	       !seglcd_digit_can_show(digit, &fonts, '8');
}

/* Sets every stroke. A figure that the digit cannot show is dark: it might read as another. */
void seglcd_digit_draw(const struct seglcd_digit *digit, const struct seglcd_fonts *fonts,
		       u8 character, u8 *image)
{
	unsigned int i, glyph = seglcd_glyph(digit, fonts, character);

	for (i = 0; i < digit->num_strokes; i++)
		seglcd_image_set(image, digit->strokes[i], false);

	if (isdigit(character) && !seglcd_digit_can_show(digit, fonts, character))
		return;

	for (i = 0; i < digit->num_strokes; i++)
		if (glyph & BIT(i))
			seglcd_image_set(image, digit->strokes[i], true);
}
