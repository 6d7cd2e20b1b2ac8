// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lays text out on a row of digits. Whether a point or a colon needs a digit of its
 * own depends on the digit before it, so the text is laid out anew for each draw.
 */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/seglcd.h>
#include <linux/string.h>

#include "fold.h"
#include "line.h"

/* How long a text rests at each end, in steps. */
#define SEGLCD_REST	3

const char * const seglcd_align_names[SEGLCD_ALIGNS] = {
	[SEGLCD_LEFT] = "left",
	[SEGLCD_RIGHT] = "right",
};

const char * const seglcd_overflow_names[SEGLCD_OVERFLOWS] = {
	[SEGLCD_WRAP] = "wrap",
	[SEGLCD_PAUSE] = "pause",
	[SEGLCD_ONCE] = "once",
	[SEGLCD_DASHES] = "dashes",
};

/* What one digit shows. */
struct seglcd_cell {
	u8 character;
	bool dot;
	bool colon;
};

void seglcd_line_init(struct seglcd_line *line, const struct seglcd_digit *digits,
		      unsigned int num_digits, struct seglcd_segment minus)
{
	memset(line, 0, sizeof(*line));
	line->digits = digits;
	line->num_digits = num_digits;
	line->minus = minus;
	seglcd_fonts_init(&line->fonts);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_line_init);

/* Writes the line's shape, such as "-1.8.:88", in at most SEGLCD_FACE_SIZE bytes. */
void seglcd_line_face(const struct seglcd_line *line, char *face)
{
	const struct seglcd_digit *digit;

	if (line->minus.pin)
		*face++ = '-';

	for (digit = line->digits; digit < line->digits + line->num_digits; digit++) {
		*face++ = seglcd_digit_is_half(digit) ? '1' : '8';
		if (digit->dot.pin)
			*face++ = '.';
		if (digit->colon[0].pin)
			*face++ = ':';
	}
	*face = '\0';
}

void seglcd_line_rewind(struct seglcd_line *line)
{
	line->start = 0;
	line->finished = false;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_line_rewind);

/* Takes at most SEGLCD_MAX_MESSAGE bytes of UTF-8. */
void seglcd_line_set_text(struct seglcd_line *line, const char *text, size_t length)
{
	line->length = seglcd_fold(text, length, line->characters);
	line->negative = line->minus.pin && line->length && line->characters[0] == '-';
	if (line->negative)
		memmove(line->characters, line->characters + 1, --line->length);

	seglcd_line_rewind(line);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_line_set_text);

static bool seglcd_is_point(u8 character)
{
	return character == '.' || character == ',';
}

/* Lights the point or the colon for @character, if @digit has it and it is still free. */
static bool seglcd_punctuate(const struct seglcd_digit *digit, struct seglcd_cell *cell,
			     u8 character)
{
	if (seglcd_is_point(character) && digit->dot.pin && !cell->dot) {
		cell->dot = true;
		return true;
	}
	if (character == ':' && digit->colon[0].pin && !cell->colon) {
		cell->colon = true;
		return true;
	}

	return false;
}

/* Fills the @cell of digit @index from the text at @at. Returns where the next cell starts. */
static size_t seglcd_fill(const struct seglcd_line *line, unsigned int index, size_t at,
			  struct seglcd_cell *cell)
{
	const struct seglcd_digit *digit = &line->digits[index];

	*cell = (struct seglcd_cell){ .character = SEGLCD_BLANK };
	if (at == line->length)
		return at;

	if (!seglcd_punctuate(digit, cell, line->characters[at]))
		cell->character = line->characters[at];
	at++;

	while (at < line->length && seglcd_punctuate(digit, cell, line->characters[at]))
		at++;

	return at;
}

/* Whether the text from @at on fits the digits from @first on. */
static bool seglcd_fits(const struct seglcd_line *line, unsigned int first, size_t at)
{
	struct seglcd_cell cell;
	unsigned int i;

	for (i = first; i < line->num_digits; i++)
		at = seglcd_fill(line, i, at, &cell);

	return at == line->length;
}

/* The digit on which the text begins. At the right, that is the last from which it fits. */
static unsigned int seglcd_first_digit(const struct seglcd_line *line)
{
	unsigned int first = line->align == SEGLCD_RIGHT ? line->num_digits - 1 : 0;

	while (first && !seglcd_fits(line, first, 0))
		first--;

	return first;
}

/* Whether odd digits would rob a number of its sign, or of a figure other than a leading 0. */
static bool seglcd_loses_value(const struct seglcd_line *line, unsigned int first)
{
	bool leading = true, lost_sign = false, lost_zero = false;
	struct seglcd_cell cell;
	unsigned int i;
	size_t at = 0;
	bool shown;

	for (i = first; i < line->num_digits; i++) {
		at = seglcd_fill(line, i, at, &cell);
		shown = seglcd_digit_can_show(&line->digits[i], &line->fonts, cell.character);

		if (isdigit(cell.character)) {
			leading &= cell.character == '0';
			if (lost_sign || (!shown && !leading))
				return true;

			/* It leads only if another figure follows. */
			lost_zero = !shown;
		}

		if (cell.character == '-' && !shown)
			lost_sign = true;
		if (cell.dot || cell.colon || seglcd_is_point(cell.character))
			leading = false;
	}

	return lost_zero;
}

/* Whether the text has steps to take. */
bool seglcd_line_scrolls(const struct seglcd_line *line)
{
	return line->overflow != SEGLCD_DASHES && !line->finished && !seglcd_fits(line, 0, 0);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_line_scrolls);

static bool seglcd_at_end(const struct seglcd_line *line)
{
	return line->overflow != SEGLCD_WRAP && seglcd_fits(line, 0, line->start);
}

/* For the time of how many steps a scrolling text stays where it is now. */
unsigned int seglcd_line_dwell(const struct seglcd_line *line)
{
	if (line->overflow == SEGLCD_WRAP)
		return 1;

	return !line->start || seglcd_at_end(line) ? SEGLCD_REST : 1;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_line_dwell);

/* Moves a scrolling text on by one digit, or from its end back to its start. */
void seglcd_line_step(struct seglcd_line *line)
{
	struct seglcd_cell cell;

	if (seglcd_at_end(line)) {
		line->start = 0;
		line->finished = line->overflow == SEGLCD_ONCE;
		return;
	}

	line->start = seglcd_fill(line, 0, line->start, &cell);
	if (line->start == line->length)
		line->start = 0;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_line_step);

static void seglcd_draw_cell(const struct seglcd_line *line, unsigned int index,
			     struct seglcd_cell cell, bool dark, u8 *image)
{
	const struct seglcd_digit *digit = &line->digits[index];

	if (dark && test_bit(index, line->blink.digits)) {
		cell.character = SEGLCD_BLANK;
		cell.dot = false;
	}
	if (dark && line->blink.colons)
		cell.colon = false;

	seglcd_digit_draw(digit, &line->fonts, cell.character, image);

	/* The point may be one of the colon's segments, which either of them lights. */
	seglcd_image_set(image, digit->dot, false);
	seglcd_image_set(image, digit->colon[0], cell.colon);
	seglcd_image_set(image, digit->colon[1], cell.colon);
	if (cell.dot)
		seglcd_image_set(image, digit->dot, true);
}

/* Sets every segment of the line, as it is in the lit or in the @dark half of a blink. */
void seglcd_line_draw(const struct seglcd_line *line, bool dark, u8 *image)
{
	bool fits = seglcd_fits(line, 0, 0);
	unsigned int i, first = fits ? seglcd_first_digit(line) : 0;
	bool wraps = line->overflow == SEGLCD_WRAP && !fits;
	bool dashes = line->overflow == SEGLCD_DASHES && (!fits || seglcd_loses_value(line, first));
	size_t at = line->start;

	for (i = 0; i < line->num_digits; i++) {
		struct seglcd_cell cell = { .character = dashes ? '-' : SEGLCD_BLANK };

		if (wraps && at == line->length)
			at = 0;
		if (!dashes && i >= first)
			at = seglcd_fill(line, i, at, &cell);

		seglcd_draw_cell(line, i, cell, dark, image);
	}

	/* The sign blinks with the first digit. */
	seglcd_image_set(image, line->minus,
			 line->negative && !dashes && !(dark && test_bit(0, line->blink.digits)));
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_line_draw);

/* Whether the halves of a blink differ now, or may come to while the text is @moving. */
bool seglcd_line_blinks(const struct seglcd_line *line, bool moving)
{
	u8 lit[SEGLCD_MAX_PINS] = { }, dark[SEGLCD_MAX_PINS] = { };

	if (bitmap_empty(line->blink.digits, SEGLCD_MAX_DIGITS) && !line->blink.colons)
		return false;
	if (moving)
		return true;

	seglcd_line_draw(line, false, lit);
	seglcd_line_draw(line, true, dark);

	return memcmp(lit, dark, sizeof(lit));
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_line_blinks);
