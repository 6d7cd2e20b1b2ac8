// SPDX-License-Identifier: GPL-2.0-only
/*
 * Lays text out on a row of digits. Whether a point or a colon needs a digit of its
 * own depends on the digit before it, so the text is laid out again for each draw.
 */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/ctype.h>
#include <linux/export.h>
#include <linux/seglcd.h>
#include <linux/string.h>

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

/**
 * struct seglcd_layout - the part of a line's text that goes on the digits
 * @line: the line
 * @text: the first of those characters
 * @length: how many there are
 * @negative: the line's sign is lit
 * @right: the text is aligned to the right
 * @plus: points to the "+" before a number, or is NULL
 */
struct seglcd_layout {
	const struct seglcd_line *line;
	const u8 *text;
	size_t length;
	bool negative;
	bool right;
	const u8 *plus;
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

/* Takes at most SEGLCD_MAX_MESSAGE bytes of UTF-8 or Latin-1. */
void seglcd_line_set_text(struct seglcd_line *line, const char *text, size_t length)
{
	line->length = seglcd_fold(text, length, line->characters);
	seglcd_line_rewind(line);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_line_set_text);

static bool seglcd_is_point(u8 character)
{
	return character == '.' || character == ',';
}

/* Lights the point or the colon for @character, if @digit has it and it is still free. */
static bool seglcd_add_mark(const struct seglcd_digit *digit, struct seglcd_cell *cell,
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
static size_t seglcd_fill(const struct seglcd_layout *layout, unsigned int index, size_t at,
			  struct seglcd_cell *cell)
{
	const struct seglcd_digit *digit = &layout->line->digits[index];
	const u8 *text = layout->text;

	*cell = (struct seglcd_cell){ .character = SEGLCD_BLANK };
	if (at >= layout->length)
		return at;

	if (!seglcd_add_mark(digit, cell, text[at]))
		cell->character = text[at];
	/* On 7 strokes, the font's "+" reads as "-1". */
	if (&text[at] == layout->plus && digit->num_strokes == 7)
		cell->character = SEGLCD_BLANK;
	at++;

	while (at < layout->length && seglcd_add_mark(digit, cell, text[at]))
		at++;

	return at;
}

/* Whether the text from @at on fits the digits from @first on. */
static bool seglcd_fits(const struct seglcd_layout *layout, unsigned int first, size_t at)
{
	struct seglcd_cell cell;
	unsigned int i;

	for (i = first; i < layout->line->num_digits; i++)
		at = seglcd_fill(layout, i, at, &cell);

	return at >= layout->length;
}

/*
 * Returns the digit on which the text begins. Right-aligned text begins on the last digit
 * from which it still fits.
 */
static unsigned int seglcd_first_digit(const struct seglcd_layout *layout)
{
	unsigned int first = layout->right ? layout->line->num_digits - 1 : 0;

	while (first && !seglcd_fits(layout, first, 0))
		first--;

	return first;
}

/*
 * Returns whether the text fits and will be read correctly. It will not if a minus sign, or
 * any figure other than a leading 0, falls on a digit that cannot show it, such as a half
 * digit.
 */
static bool seglcd_reads_right(const struct seglcd_layout *layout)
{
	bool leading = true, lost_sign = false, lost_zero = false;
	const struct seglcd_line *line = layout->line;
	struct seglcd_cell cell;
	unsigned int i;
	size_t at = 0;
	bool shown;

	if (!seglcd_fits(layout, 0, 0))
		return false;

	for (i = seglcd_first_digit(layout); i < line->num_digits; i++) {
		at = seglcd_fill(layout, i, at, &cell);
		shown = seglcd_digit_can_show(&line->digits[i], &line->fonts, cell.character);

		if (isdigit(cell.character)) {
			leading &= cell.character == '0';
			if (lost_sign || (!shown && !leading))
				return false;

			/* A 0 is only a leading one if another figure follows. */
			lost_zero = !shown;
		}

		if (cell.character == '-' && !shown)
			lost_sign = true;
		if (cell.dot || cell.colon || seglcd_is_point(cell.character))
			leading = false;
	}

	return !lost_zero;
}

/* Drops the first character if it is @character. */
static bool seglcd_skip(struct seglcd_layout *layout, u8 character)
{
	if (!layout->length || layout->text[0] != character)
		return false;

	layout->text++;
	layout->length--;

	return true;
}

/* A text that was padded at its left is meant to stand at the right. */
static void seglcd_skip_padding(struct seglcd_layout *layout)
{
	while (seglcd_skip(layout, ' '))
		layout->right = true;
}

/* Whether the text starts as a number does, like " -12", "+ .5" or "3 V". Sets @plus. */
static bool seglcd_find_number(struct seglcd_layout *layout)
{
	struct seglcd_layout rest = *layout;
	const u8 *plus;

	seglcd_skip_padding(&rest);
	plus = rest.text;
	if (!seglcd_skip(&rest, '+')) {
		plus = NULL;
		seglcd_skip(&rest, '-');
	}
	seglcd_skip_padding(&rest);
	if (!seglcd_skip(&rest, '.'))
		seglcd_skip(&rest, ',');
	if (!rest.length || !isdigit(rest.text[0]))
		return false;

	layout->plus = plus;

	return true;
}

/* Drops the padding that printf() adds, and a number's "+". A "-" goes to the line's sign. */
static void seglcd_unpad(struct seglcd_layout *layout)
{
	seglcd_skip_padding(layout);
	layout->negative = layout->line->minus.pin && seglcd_skip(layout, '-');
	if (layout->negative || (layout->plus && seglcd_skip(layout, '+')))
		seglcd_skip_padding(layout);

	/*
	 * In a text that may scroll, keep trailing spaces, which make a gap, and leading
	 * zeros, which may be part of a code such as "007".
	 */
	if (layout->line->overflow != SEGLCD_DASHES)
		return;

	while (layout->length && layout->text[layout->length - 1] == ' ')
		layout->length--;
	while (layout->length > 1 && isdigit(layout->text[1]) && !seglcd_fits(layout, 0, 0))
		if (!seglcd_skip(layout, '0'))
			break;
}

/* Uses the text as written if it will be read correctly, and otherwise tries it unpadded. */
static struct seglcd_layout seglcd_lay_out(const struct seglcd_line *line)
{
	struct seglcd_layout unpadded, written = {
		.line = line,
		.text = line->characters,
		.length = line->length,
		.right = line->align == SEGLCD_RIGHT,
	};
	bool number = seglcd_find_number(&written);

	unpadded = written;

	/* Where the line has a sign, "+5" takes the same digits as "-5". */
	written.negative = line->minus.pin && seglcd_skip(&written, '-');
	if (line->minus.pin && written.plus && line->digits[0].num_strokes == 7)
		seglcd_skip(&written, '+');

	/* If the text may scroll, only a number that starts with a space or a sign is unpadded. */
	if (line->overflow != SEGLCD_DASHES && (!number || isdigit(line->characters[0])))
		return written;
	if (seglcd_reads_right(&written))
		return written;

	seglcd_unpad(&unpadded);
	if (seglcd_fits(&written, 0, 0))
		return seglcd_reads_right(&unpadded) ? unpadded : written;

	return seglcd_fits(&unpadded, 0, 0) ? unpadded : written;
}

/* Whether the text is too long, and has steps left to take. */
bool seglcd_line_scrolls(const struct seglcd_line *line)
{
	struct seglcd_layout layout = seglcd_lay_out(line);

	return line->overflow != SEGLCD_DASHES && !line->finished && !seglcd_fits(&layout, 0, 0);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_line_scrolls);

static bool seglcd_at_end(const struct seglcd_layout *layout)
{
	return layout->line->overflow != SEGLCD_WRAP && seglcd_fits(layout, 0, layout->line->start);
}

/* Returns how long a scrolling text stays where it is now, in steps. */
unsigned int seglcd_line_dwell(const struct seglcd_line *line)
{
	struct seglcd_layout layout = seglcd_lay_out(line);

	if (line->overflow == SEGLCD_WRAP)
		return 1;

	return !line->start || seglcd_at_end(&layout) ? SEGLCD_REST : 1;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_line_dwell);

/* Moves a scrolling text on by one digit, or from its end back to its start. */
void seglcd_line_step(struct seglcd_line *line)
{
	struct seglcd_layout layout = seglcd_lay_out(line);
	struct seglcd_cell cell;

	if (seglcd_at_end(&layout)) {
		line->start = 0;
		line->finished = line->overflow == SEGLCD_ONCE;
		return;
	}

	line->start = seglcd_fill(&layout, 0, line->start, &cell);
	if (line->start == layout.length)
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
	struct seglcd_layout layout = seglcd_lay_out(line);
	bool fits = seglcd_fits(&layout, 0, 0);
	unsigned int i, first = fits ? seglcd_first_digit(&layout) : 0;
	bool wraps = line->overflow == SEGLCD_WRAP && !fits;
	bool dashes = line->overflow == SEGLCD_DASHES && !seglcd_reads_right(&layout);
	size_t at = line->start;

	for (i = 0; i < line->num_digits; i++) {
		struct seglcd_cell cell = { .character = dashes ? '-' : SEGLCD_BLANK };

		if (wraps && at == layout.length)
			at = 0;
		if (!dashes && i >= first)
			at = seglcd_fill(&layout, i, at, &cell);

		seglcd_draw_cell(line, i, cell, dark, image);
	}

	/* The sign blinks with the first digit. */
	seglcd_image_set(image, line->minus,
			 layout.negative && !dashes && !(dark && test_bit(0, line->blink.digits)));
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_line_draw);

/* Whether blinking changes the glass now, or may do so later because the text is @moving. */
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
