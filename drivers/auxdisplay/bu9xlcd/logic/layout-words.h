/* SPDX-License-Identifier: GPL-2.0-only */
/* The single words of a frame layout. Only layout.c uses this. */
#ifndef BU9XLCD_LAYOUT_WORDS_H
#define BU9XLCD_LAYOUT_WORDS_H

#include <linux/types.h>

#include "layout.h"

/* Part of a longer text, from @start up to but not including @end. */
struct bu9xlcd_span {
	const char *start;
	const char *end;
};

static inline bool bu9xlcd_span_empty(struct bu9xlcd_span span)
{
	return span.start == span.end;
}

struct bu9xlcd_span bu9xlcd_take_word(struct bu9xlcd_span *text);
struct bu9xlcd_span bu9xlcd_take_last_word(struct bu9xlcd_span *text);
bool bu9xlcd_word_is(struct bu9xlcd_span word, const char *text);

struct bu9xlcd_run bu9xlcd_field_run(const struct bu9xlcd_chip *chip, unsigned int field);
const char *bu9xlcd_parse_word(const struct bu9xlcd_chip *chip, struct bu9xlcd_span word,
			       struct bu9xlcd_run *run);
int bu9xlcd_format_run(const struct bu9xlcd_run *run, char *text, size_t size);

#endif
