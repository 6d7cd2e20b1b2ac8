// SPDX-License-Identifier: GPL-2.0-only
/* Reads and prints the single words of a frame layout. layout.h describes the notation. */

#include <linux/ctype.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "layout-words.h"

/* A comma counts as a space, since spaces are awkward on the kernel's command line. */
#define BU9XLCD_SPACES		" ,\t\r"
/* Larger than any number in a valid layout. */
#define BU9XLCD_TOO_LARGE	10000U

static const char * const bu9xlcd_field_names[BU9XLCD_NUM_FIELDS] = {
	[BU9XLCD_KM] = "KM", [BU9XLCD_P] = "P", [BU9XLCD_FL] = "FL", [BU9XLCD_DR] = "DR",
	[BU9XLCD_DT] = "DT", [BU9XLCD_FC] = "FC", [BU9XLCD_OC] = "OC", [BU9XLCD_SC] = "SC",
	[BU9XLCD_BU] = "BU", [BU9XLCD_EP] = "EP", [BU9XLCD_PG] = "PG", [BU9XLCD_PF] = "PF",
	[BU9XLCD_CT] = "CT", [BU9XLCD_K] = "K", [BU9XLCD_S] = "S", [BU9XLCD_CU] = "CU",
	[BU9XLCD_W1] = "W1", "W2", "W3", "W4", "W5", "W6", "W7", "W8", "W9",
};

const char *bu9xlcd_field_name(enum bu9xlcd_field field)
{
	return bu9xlcd_field_names[field];
}

/* Returns 0 for a field that the chip lacks. */
static unsigned int bu9xlcd_field_bits(const struct bu9xlcd_chip *chip, unsigned int field)
{
	if (field < BU9XLCD_W1)
		return chip->widths[field];

	return field - BU9XLCD_W1 < chip->channels ? chip->widths[BU9XLCD_W1] : 0;
}

/* These fields have one bit for each output, and are written with a range: PG1-6. */
static bool bu9xlcd_is_per_output(unsigned int field)
{
	return field == BU9XLCD_PG || field == BU9XLCD_EP;
}

struct bu9xlcd_run bu9xlcd_field_run(const struct bu9xlcd_chip *chip, unsigned int field)
{
	bool lsb_first = bu9xlcd_is_per_output(field) || (field >= BU9XLCD_W1 && chip->w_lsb_first);

	return (struct bu9xlcd_run){
		.kind = lsb_first ? BU9XLCD_RUN_LSB_FIRST : BU9XLCD_RUN_MSB_FIRST,
		.bits = bu9xlcd_field_bits(chip, field),
		.what = field,
	};
}

int bu9xlcd_format_run(const struct bu9xlcd_run *run, char *text, size_t size)
{
	if (run->kind == BU9XLCD_RUN_ZEROS)
		return scnprintf(text, size, "0*%u", run->bits);
	if (run->kind == BU9XLCD_RUN_DISPLAY && run->bits == 1)
		return scnprintf(text, size, "D%u", run->what);
	if (run->kind == BU9XLCD_RUN_DISPLAY)
		return scnprintf(text, size, "D%u-%u", run->what, run->what + run->bits - 1);
	if (bu9xlcd_is_per_output(run->what))
		return scnprintf(text, size, "%s1-%u", bu9xlcd_field_names[run->what], run->bits);

	return scnprintf(text, size, "%s", bu9xlcd_field_names[run->what]);
}

/*
 * Removes the first word from @text and returns it. A colon is a word of its own.
 * At the end of the text, the word is empty.
 */
struct bu9xlcd_span bu9xlcd_take_word(struct bu9xlcd_span *text)
{
	struct bu9xlcd_span word;

	while (text->start < text->end && strchr(BU9XLCD_SPACES, *text->start))
		text->start++;
	word.start = text->start;
	while (text->start < text->end && !strchr(BU9XLCD_SPACES ":", *text->start))
		text->start++;
	if (text->start < text->end && text->start == word.start)
		text->start++;
	word.end = text->start;

	return word;
}

/* Removes the last word from @text and returns it. */
struct bu9xlcd_span bu9xlcd_take_last_word(struct bu9xlcd_span *text)
{
	struct bu9xlcd_span rest = *text, word, last = { text->end, text->end };

	while (!bu9xlcd_span_empty(word = bu9xlcd_take_word(&rest)))
		last = word;
	text->end = last.start;

	return last;
}

/* Removes @prefix from @word, if it is there. */
static bool bu9xlcd_take(struct bu9xlcd_span *word, const char *prefix)
{
	size_t length = strlen(prefix);

	if (word->end - word->start < length || strncasecmp(word->start, prefix, length))
		return false;

	word->start += length;

	return true;
}

/* Removes the leading digits from @word. Returns their value, or 0 if there are none. */
static unsigned int bu9xlcd_take_number(struct bu9xlcd_span *word)
{
	unsigned int number = 0;

	while (word->start < word->end && isdigit(*word->start))
		number = min(10 * number + (*word->start++ - '0'), BU9XLCD_TOO_LARGE);

	return number;
}

bool bu9xlcd_word_is(struct bu9xlcd_span word, const char *text)
{
	return bu9xlcd_take(&word, text) && word.start == word.end;
}

/* This and the next two return NULL, or what is wrong with the word. */
static const char *bu9xlcd_parse_zeros(const struct bu9xlcd_chip *chip, struct bu9xlcd_span rest,
				       struct bu9xlcd_run *run)
{
	unsigned int bits = bu9xlcd_take(&rest, "*") ? bu9xlcd_take_number(&rest) : 1;

	if (!bits || rest.start != rest.end)
		return "is not a run of zeros, such as 0*3";
	if (bits > chip->frame_bits)
		return "is longer than a frame";

	*run = (struct bu9xlcd_run){ BU9XLCD_RUN_ZEROS, bits };

	return NULL;
}

static const char *bu9xlcd_parse_display(const struct bu9xlcd_chip *chip, struct bu9xlcd_span rest,
					 struct bu9xlcd_run *run)
{
	unsigned int first = bu9xlcd_take_number(&rest);
	unsigned int last = bu9xlcd_take(&rest, "-") ? bu9xlcd_take_number(&rest) : first;
	unsigned int commons = BU9XLCD_MAX_COMMONS;

	while (!chip->duties[commons].layout)
		commons--;

	if (!first || last < first || rest.start != rest.end)
		return "is not a range of display bits, such as D1-37";
	if (last > chip->pins * commons)
		return "goes past the part's last display bit";
	if (last - first >= chip->frame_bits)
		return "is longer than a frame";

	*run = (struct bu9xlcd_run){ BU9XLCD_RUN_DISPLAY, last - first + 1, first };

	return NULL;
}

const char *bu9xlcd_parse_word(const struct bu9xlcd_chip *chip, struct bu9xlcd_span word,
			       struct bu9xlcd_run *run)
{
	char name[sizeof("EP1-16")];
	unsigned int field;

	for (field = 0; field < BU9XLCD_NUM_FIELDS; field++) {
		*run = bu9xlcd_field_run(chip, field);
		if (!run->bits)
			continue;
		if (bu9xlcd_word_is(word, bu9xlcd_field_names[field]))
			return NULL;
		if (!bu9xlcd_is_per_output(field))
			continue;

		bu9xlcd_format_run(run, name, sizeof(name));
		if (bu9xlcd_word_is(word, name))
			return NULL;
	}

	if (bu9xlcd_take(&word, "0"))
		return bu9xlcd_parse_zeros(chip, word, run);
	if (bu9xlcd_take(&word, "D") && word.start < word.end && isdigit(*word.start))
		return bu9xlcd_parse_display(chip, word, run);

	return "is not a field of this part";
}
