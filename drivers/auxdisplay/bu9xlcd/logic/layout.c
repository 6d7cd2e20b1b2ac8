// SPDX-License-Identifier: GPL-2.0-only
/* Parses, checks and prints frame layouts. layout.h describes the notation. */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/string.h>

#include "layout.h"
#include "settings.h"

#define BU9XLCD_SPACES		" "
#define BU9XLCD_FRAME_ENDS	";"
/* An error message quotes at most this much of a word. */
#define BU9XLCD_QUOTED		24
/* Larger than any number in a valid layout. */
#define BU9XLCD_TOO_LARGE	10000U

static const char * const bu9xlcd_field_names[BU9XLCD_NUM_FIELDS] = {
	[BU9XLCD_KM] = "KM", [BU9XLCD_P] = "P", [BU9XLCD_FL] = "FL", [BU9XLCD_DR] = "DR",
	[BU9XLCD_DT] = "DT", [BU9XLCD_FC] = "FC", [BU9XLCD_OC] = "OC", [BU9XLCD_SC] = "SC",
	[BU9XLCD_BU] = "BU", [BU9XLCD_EP] = "EP", [BU9XLCD_PG] = "PG", [BU9XLCD_PF] = "PF",
	[BU9XLCD_CT] = "CT", [BU9XLCD_K] = "K", [BU9XLCD_S] = "S", [BU9XLCD_CU] = "CU",
	[BU9XLCD_W1] = "W1", "W2", "W3", "W4", "W5", "W6", "W7", "W8", "W9",
};

static const char * const bu9xlcd_dd_names[BU9XLCD_MAX_FRAMES] = { "00", "01", "10", "11" };

/* Part of a longer text, from @start up to but not including @end. */
struct bu9xlcd_span {
	const char *start;
	const char *end;
};

const char *bu9xlcd_field_name(enum bu9xlcd_field field)
{
	return bu9xlcd_field_names[field];
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_field_name);

const char *bu9xlcd_evidence_name(enum bu9xlcd_evidence evidence)
{
	static const char * const names[] = {
		[BU9XLCD_DATASHEET] = "datasheet",
		[BU9XLCD_CAPTURE] = "capture",
		[BU9XLCD_FIRMWARE] = "firmware",
		[BU9XLCD_INFERRED] = "inferred",
	};

	return names[evidence];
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

static struct bu9xlcd_run bu9xlcd_field_run(const struct bu9xlcd_chip *chip, unsigned int field)
{
	bool lsb_first = bu9xlcd_is_per_output(field) || (field >= BU9XLCD_W1 && chip->w_lsb_first);

	return (struct bu9xlcd_run){
		.kind = lsb_first ? BU9XLCD_RUN_LSB_FIRST : BU9XLCD_RUN_MSB_FIRST,
		.bits = bu9xlcd_field_bits(chip, field),
		.what = field,
	};
}

static int bu9xlcd_format_run(const struct bu9xlcd_run *run, char *text, size_t size)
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

/* Writes frame @dd of the board's layout to @text, of BU9XLCD_FRAME_TEXT_SIZE bytes. */
void bu9xlcd_format_frame(const struct bu9xlcd_board *board, unsigned int dd, char *text)
{
	const char *end = text + BU9XLCD_FRAME_TEXT_SIZE;
	const struct bu9xlcd_run *run;

	for (run = board->layout.frames[dd]; run->bits; run++) {
		text += bu9xlcd_format_run(run, text, end - text);
		if (run[1].bits)
			*text++ = ' ';
	}
	if (board->chip->frames > 1)
		scnprintf(text, end - text, " %s", bu9xlcd_dd_names[dd]);
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_format_frame);

/* Removes the first word from @text and returns it. At the end, the word is empty. */
static struct bu9xlcd_span bu9xlcd_take_word(struct bu9xlcd_span *text)
{
	struct bu9xlcd_span word;

	while (text->start < text->end && strchr(BU9XLCD_SPACES, *text->start))
		text->start++;
	word.start = text->start;
	while (text->start < text->end && !strchr(BU9XLCD_SPACES, *text->start))
		text->start++;
	word.end = text->start;

	return word;
}

/* Removes the last word from @text and returns it. */
static struct bu9xlcd_span bu9xlcd_take_last_word(struct bu9xlcd_span *text)
{
	struct bu9xlcd_span rest = *text, word, last = { text->end, text->end };

	for (word = bu9xlcd_take_word(&rest); word.start < word.end;
	     word = bu9xlcd_take_word(&rest))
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

static bool bu9xlcd_word_is(struct bu9xlcd_span word, const char *text)
{
	return bu9xlcd_take(&word, text) && word.start == word.end;
}

/* These three return NULL, or what is wrong with the word. */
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

static const char *bu9xlcd_parse_word(const struct bu9xlcd_chip *chip, struct bu9xlcd_span word,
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

static int bu9xlcd_bad_word(char *error, const char *frame, struct bu9xlcd_span word,
			    const char *fault)
{
	int length = min_t(size_t, word.end - word.start, BU9XLCD_QUOTED);

	scnprintf(error, BU9XLCD_ERROR_SIZE, "frame %s: \"%.*s%s\" %s", frame, length, word.start,
		  word.start + length < word.end ? "..." : "", fault);

	return -EINVAL;
}

/* Replaces the frame whose DD ends @text. @given has a bit for each frame seen so far. */
static int bu9xlcd_parse_frame(struct bu9xlcd_board *board, struct bu9xlcd_span text,
			       unsigned int *given, char *error)
{
	const struct bu9xlcd_chip *chip = board->chip;
	struct bu9xlcd_span word;
	unsigned int dd = 0, count = 0;
	const char *fault;

	if (chip->frames > 1) {
		word = bu9xlcd_take_last_word(&text);
		while (dd < chip->frames && !bu9xlcd_word_is(word, bu9xlcd_dd_names[dd]))
			dd++;
		if (dd == chip->frames)
			return bu9xlcd_bad_word(error, "without DD", word,
						"ends it, but is not a DD of this part");
	}
	if (*given & BIT(dd)) {
		scnprintf(error, BU9XLCD_ERROR_SIZE, "frame %s: is given twice",
			  bu9xlcd_dd_names[dd]);
		return -EINVAL;
	}

	*given |= BIT(dd);
	memset(board->layout.frames[dd], 0, sizeof(board->layout.frames[dd]));
	for (word = bu9xlcd_take_word(&text); word.start < word.end;
	     word = bu9xlcd_take_word(&text)) {
		if (count == BU9XLCD_MAX_RUNS)
			fault = "is one word more than a frame may have";
		else
			fault = bu9xlcd_parse_word(chip, word, &board->layout.frames[dd][count++]);
		if (fault)
			return bu9xlcd_bad_word(error, bu9xlcd_dd_names[dd], word, fault);
	}

	return 0;
}

/* Removes the first frame from @text and returns it. */
static struct bu9xlcd_span bu9xlcd_take_frame(const char **text)
{
	struct bu9xlcd_span frame = { *text, *text + strcspn(*text, BU9XLCD_FRAME_ENDS) };

	*text = *frame.end ? frame.end + 1 : frame.end;

	return frame;
}

/* Whether @run holds @item, which is a field or a single display bit. */
static bool bu9xlcd_run_holds(const struct bu9xlcd_run *run, const struct bu9xlcd_run *item)
{
	if (run->kind != item->kind)
		return false;
	if (run->kind != BU9XLCD_RUN_DISPLAY)
		return run->what == item->what;

	return item->what >= run->what && item->what < run->what + run->bits;
}

/* Returns how many times @layout has @item, up to 2, and in which frames. */
static unsigned int bu9xlcd_find_item(const struct bu9xlcd_parsed_layout *layout,
				      const struct bu9xlcd_run *item, const char *frames[2])
{
	const struct bu9xlcd_run *run;
	unsigned int dd, count = 0;

	for (dd = 0; dd < BU9XLCD_MAX_FRAMES; dd++)
		for (run = layout->frames[dd]; run->bits && count < 2; run++)
			if (bu9xlcd_run_holds(run, item))
				frames[count++] = bu9xlcd_dd_names[dd];

	return count;
}

static int bu9xlcd_check_item(const struct bu9xlcd_parsed_layout *layout, struct bu9xlcd_run item,
			      char *error)
{
	char name[sizeof("EP1-16")];
	const char *frames[2];
	unsigned int count;

	count = bu9xlcd_find_item(layout, &item, frames);
	if (count == 1)
		return 0;

	bu9xlcd_format_run(&item, name, sizeof(name));
	if (!count)
		scnprintf(error, BU9XLCD_ERROR_SIZE, "no frame has %s", name);
	else if (frames[0] == frames[1])
		scnprintf(error, BU9XLCD_ERROR_SIZE, "frame %s: has %s twice", frames[0], name);
	else
		scnprintf(error, BU9XLCD_ERROR_SIZE, "frame %s: has %s, and so has frame %s",
			  frames[0], name, frames[1]);

	return -EINVAL;
}

/* Each field, and each display bit of the duty, must be there exactly once. */
static int bu9xlcd_check_items(const struct bu9xlcd_board *board, char *error)
{
	unsigned int pins = board->chip->pins - !!bu9xlcd_duty(board)->common_pin;
	struct bu9xlcd_run item;
	unsigned int i;
	int ret = 0;

	for (i = 0; !ret && i < BU9XLCD_NUM_FIELDS; i++) {
		item = bu9xlcd_field_run(board->chip, i);
		if (item.bits)
			ret = bu9xlcd_check_item(&board->layout, item, error);
	}

	for (i = 1; !ret && i <= pins * board->commons; i++) {
		item = (struct bu9xlcd_run){ BU9XLCD_RUN_DISPLAY, 1, i };
		ret = bu9xlcd_check_item(&board->layout, item, error);
	}

	return ret;
}

/* Adds to what @error says already, as a missing word makes its frame short too. */
static int bu9xlcd_check_lengths(const struct bu9xlcd_board *board, char *error)
{
	const struct bu9xlcd_chip *chip = board->chip;
	const struct bu9xlcd_run *run;
	size_t used = strlen(error);
	unsigned int dd, bits;

	for (dd = 0; dd < chip->frames; dd++) {
		bits = chip->frames > 1 ? BU9XLCD_DD_BITS : 0;
		for (run = board->layout.frames[dd]; run->bits; run++)
			bits += run->bits;
		if (bits == chip->frame_bits)
			continue;

		scnprintf(error + used, BU9XLCD_ERROR_SIZE - used, "%sframe %s: has %u bits, not %u",
			  used ? "; " : "", bu9xlcd_dd_names[dd], bits, chip->frame_bits);
		return -EINVAL;
	}

	return 0;
}

static int bu9xlcd_check_layout(const struct bu9xlcd_board *board, char *error)
{
	int ret = bu9xlcd_check_items(board, error);

	return bu9xlcd_check_lengths(board, error) ?: ret;
}

/**
 * bu9xlcd_parse_layout() - fill in a board's layout from its part and duty
 * @board: the board
 * @error: BU9XLCD_ERROR_SIZE bytes, for what is wrong and in which frame
 *
 * Return: 0, or -EINVAL if the layout must not be given to the packer.
 */
int bu9xlcd_parse_layout(struct bu9xlcd_board *board, char *error)
{
	const struct bu9xlcd_layout *layout = bu9xlcd_duty(board)->layout;
	const char *text = layout->frames;
	unsigned int given = 0;
	int ret;

	*error = '\0';
	memset(&board->layout, 0, sizeof(board->layout));
	board->layout.evidence = layout->evidence;

	while (*text) {
		ret = bu9xlcd_parse_frame(board, bu9xlcd_take_frame(&text), &given, error);
		if (ret)
			return ret;
	}

	return bu9xlcd_check_layout(board, error);
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_parse_layout);
