/* SPDX-License-Identifier: GPL-2.0-only */
/* A text on a row of digits: where it goes, and how it scrolls if it does not fit. */
#ifndef SEGLCD_LINE_H
#define SEGLCD_LINE_H

#include <linux/types.h>

#include "digit.h"
#include "fold.h"
#include "selection.h"

#define SEGLCD_MAX_MESSAGE	1024

/* A sign, each digit with a point and a colon, and a NUL. */
#define SEGLCD_FACE_SIZE	(1 + 3 * SEGLCD_MAX_DIGITS + 1)

enum seglcd_align {
	SEGLCD_LEFT,
	SEGLCD_RIGHT,
	SEGLCD_ALIGNS
};

enum seglcd_overflow {
	SEGLCD_WRAP,
	SEGLCD_PAUSE,
	SEGLCD_ONCE,
	SEGLCD_DASHES,
	SEGLCD_OVERFLOWS
};

extern const char * const seglcd_align_names[SEGLCD_ALIGNS];
extern const char * const seglcd_overflow_names[SEGLCD_OVERFLOWS];

/**
 * struct seglcd_line - a row of digits, and its text
 * @digits: the digits, from the left
 * @num_digits: the number of @digits
 * @minus: the sign before them, if there is one
 * @fonts: the glyphs
 * @align: where a text goes if it fits
 * @overflow: what a text does if it does not fit. Rewind the line after changing this.
 * @blink: what is dark in the dark half of a blink
 * @finished: the text has had its one pass of SEGLCD_ONCE
 * @start: how many characters have scrolled off to the left
 * @length: the number of @characters
 * @characters: the text, as seglcd_fold() gives it
 */
struct seglcd_line {
	const struct seglcd_digit *digits;
	unsigned int num_digits;
	struct seglcd_segment minus;

	struct seglcd_fonts fonts;
	enum seglcd_align align;
	enum seglcd_overflow overflow;
	struct seglcd_selection blink;

	bool finished;
	size_t start;
	size_t length;
	u8 characters[SEGLCD_FOLD_GROWTH * SEGLCD_MAX_MESSAGE];
};

void seglcd_line_init(struct seglcd_line *line, const struct seglcd_digit *digits,
		      unsigned int num_digits, struct seglcd_segment minus);
void seglcd_line_face(const struct seglcd_line *line, char *face);
void seglcd_line_set_text(struct seglcd_line *line, const char *text, size_t length);
void seglcd_line_rewind(struct seglcd_line *line);

bool seglcd_line_scrolls(const struct seglcd_line *line);
unsigned int seglcd_line_dwell(const struct seglcd_line *line);
void seglcd_line_step(struct seglcd_line *line);

void seglcd_line_draw(const struct seglcd_line *line, bool dark, u8 *image);
bool seglcd_line_blinks(const struct seglcd_line *line, bool moving);

#endif
