// SPDX-License-Identifier: GPL-2.0-only
/* Parses, checks and prints frame layouts. layout.h describes the notation. */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/minmax.h>
#include <linux/stdarg.h>
#include <linux/string.h>

#include "layout.h"
#include "layout-words.h"
#include "settings.h"

#define BU9XLCD_FRAME_ENDS	";\n"
/* An error message quotes at most this much of a word. */
#define BU9XLCD_QUOTED		24

static const char * const bu9xlcd_dd_names[BU9XLCD_MAX_FRAMES] = { "00", "01", "10", "11" };

const char *bu9xlcd_evidence_name(enum bu9xlcd_evidence evidence)
{
	static const char * const names[] = {
		[BU9XLCD_DATASHEET] = "datasheet",
		[BU9XLCD_CAPTURE] = "capture",
		[BU9XLCD_FIRMWARE] = "firmware",
		[BU9XLCD_INFERRED] = "inferred",
		[BU9XLCD_USER] = "user",
	};

	return names[evidence];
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

/* Appends to @message, which has BU9XLCD_ERROR_SIZE bytes. */
static __printf(2, 3) void bu9xlcd_say(char *message, const char *format, ...)
{
	size_t used = strlen(message);
	va_list args;

	va_start(args, format);
	vsnprintf(message + used, BU9XLCD_ERROR_SIZE - used, format, args);
	va_end(args);
}

/* Appends a text that quotes @word. A long word is cut short. */
static void bu9xlcd_quote(char *message, const char *before, struct bu9xlcd_span word,
			  const char *after)
{
	int length = min_t(size_t, word.end - word.start, BU9XLCD_QUOTED);

	bu9xlcd_say(message, "%s\"%.*s%s\"%s", before, length, word.start,
		    word.start + length < word.end ? "..." : "", after);
}

static struct bu9xlcd_span bu9xlcd_peek_word(struct bu9xlcd_span text)
{
	return bu9xlcd_take_word(&text);
}

/* Replaces the frame whose DD ends @text. @given has a bit for each frame seen so far. */
static int bu9xlcd_parse_frame(struct bu9xlcd_board *board, struct bu9xlcd_span text,
			       unsigned int *given, char *error)
{
	const struct bu9xlcd_chip *chip = board->chip;
	unsigned int dd = 0, count = 0;
	struct bu9xlcd_span word, first = bu9xlcd_peek_word(text);
	const char *fault;

	if (chip->frames > 1) {
		word = bu9xlcd_take_last_word(&text);
		while (dd < chip->frames && !bu9xlcd_word_is(word, bu9xlcd_dd_names[dd]))
			dd++;
		if (dd == chip->frames) {
			bu9xlcd_quote(error, "the frame that starts with ", first, "");
			bu9xlcd_quote(error, " ends with ", word, ", not with a valid DD");
			return -EINVAL;
		}
	}
	if (*given & BIT(dd)) {
		bu9xlcd_say(error, "frame %s: is given twice", bu9xlcd_dd_names[dd]);
		return -EINVAL;
	}

	*given |= BIT(dd);
	memset(board->layout.frames[dd], 0, sizeof(board->layout.frames[dd]));
	while (!bu9xlcd_span_empty(word = bu9xlcd_take_word(&text))) {
		if (count == BU9XLCD_MAX_RUNS)
			fault = "is one word more than a frame may have";
		else
			fault = bu9xlcd_parse_word(chip, word, &board->layout.frames[dd][count++]);
		if (fault) {
			bu9xlcd_say(error, "frame %s: ", bu9xlcd_dd_names[dd]);
			bu9xlcd_quote(error, "", word, " ");
			bu9xlcd_say(error, "%s", fault);
			return -EINVAL;
		}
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

/* If @item is missing, the error names the frame that has it in @built_in. */
static int bu9xlcd_check_item(const struct bu9xlcd_parsed_layout *layout,
			      const struct bu9xlcd_parsed_layout *built_in, struct bu9xlcd_run item,
			      char *error)
{
	char name[sizeof("EP1-16")];
	const char *frames[2];
	unsigned int count;

	count = bu9xlcd_find_item(layout, &item, frames);
	if (count == 1)
		return 0;

	bu9xlcd_format_run(&item, name, sizeof(name));
	if (!count && bu9xlcd_find_item(built_in, &item, frames))
		bu9xlcd_say(error, "frame %s: lacks %s", frames[0], name);
	else if (!count)
		bu9xlcd_say(error, "no frame has %s", name);
	else if (frames[0] == frames[1])
		bu9xlcd_say(error, "frame %s: has %s twice", frames[0], name);
	else
		bu9xlcd_say(error, "frame %s: has %s, and so has frame %s", frames[0], name,
			    frames[1]);

	return -EINVAL;
}

/* Each field, and each display bit of the duty, must be there exactly once. */
static int bu9xlcd_check_items(const struct bu9xlcd_board *board,
			       const struct bu9xlcd_parsed_layout *built_in, char *error)
{
	unsigned int pins = board->chip->pins - !!bu9xlcd_duty(board)->common_pin;
	struct bu9xlcd_run item;
	unsigned int i;
	int ret = 0;

	for (i = 0; !ret && i < BU9XLCD_NUM_FIELDS; i++) {
		item = bu9xlcd_field_run(board->chip, i);
		if (item.bits)
			ret = bu9xlcd_check_item(&board->layout, built_in, item, error);
	}

	for (i = 1; !ret && i <= pins * board->commons; i++) {
		item = (struct bu9xlcd_run){ BU9XLCD_RUN_DISPLAY, 1, i };
		ret = bu9xlcd_check_item(&board->layout, built_in, item, error);
	}

	return ret;
}

/* Adds to what @error says already, as a missing word makes its frame short too. */
static int bu9xlcd_check_lengths(const struct bu9xlcd_board *board, char *error)
{
	const struct bu9xlcd_chip *chip = board->chip;
	const struct bu9xlcd_run *run;
	unsigned int dd, bits;

	for (dd = 0; dd < chip->frames; dd++) {
		bits = chip->frames > 1 ? BU9XLCD_DD_BITS : 0;
		for (run = board->layout.frames[dd]; run->bits; run++)
			bits += run->bits;
		if (bits == chip->frame_bits)
			continue;

		bu9xlcd_say(error, "%sframe %s: has %u bits, not %u", *error ? "; " : "",
			    bu9xlcd_dd_names[dd], bits, chip->frame_bits);
		return -EINVAL;
	}

	return 0;
}

static int bu9xlcd_check_layout(const struct bu9xlcd_board *board,
				const struct bu9xlcd_parsed_layout *built_in, char *error)
{
	int ret = bu9xlcd_check_items(board, built_in, error);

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

	return bu9xlcd_check_layout(board, &board->layout, error);
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_parse_layout);

static const struct bu9xlcd_part *bu9xlcd_find_part(struct bu9xlcd_span name)
{
	unsigned int i;

	for (i = 0; i < bu9xlcd_num_parts; i++)
		if (bu9xlcd_word_is(name, bu9xlcd_parts[i].name))
			return &bu9xlcd_parts[i];

	return NULL;
}

/*
 * Removes a part's name from the start of @frame, and returns it or an empty span.
 * A known name needs no colon, which sigrok-cli's options cannot hold. The first
 * line of debugfs's "layout" is dropped, so that the whole file can be given back.
 */
static struct bu9xlcd_span bu9xlcd_take_name(struct bu9xlcd_span *frame)
{
	struct bu9xlcd_span name = { }, rest = *frame;
	struct bu9xlcd_span word = bu9xlcd_take_word(&rest);
	bool colon = bu9xlcd_word_is(bu9xlcd_peek_word(rest), ":");

	if (!bu9xlcd_word_is(word, "evidence") && (colon || bu9xlcd_find_part(word))) {
		if (colon)
			bu9xlcd_take_word(&rest);
		name = word;
		*frame = rest;
	}

	rest = *frame;
	if (bu9xlcd_word_is(bu9xlcd_take_word(&rest), "evidence") &&
	    bu9xlcd_word_is(bu9xlcd_take_word(&rest), ":")) {
		bu9xlcd_take_word(&rest);
		*frame = rest;
	}

	return name;
}

/**
 * bu9xlcd_correct_layout() - replace frames of a board's layout with the user's
 * @board: the board, after bu9xlcd_parse_layout()
 * @text: a part's name and then frames, any number of times. Other parts' are skipped.
 * @error: BU9XLCD_ERROR_SIZE bytes, for what is wrong and in which frame
 *
 * Return: 0, or -EINVAL if the layout must not be given to the packer.
 */
int bu9xlcd_correct_layout(struct bu9xlcd_board *board, const char *text, char *error)
{
	const struct bu9xlcd_parsed_layout built_in = board->layout;
	struct bu9xlcd_span frame, name, our_name = { };
	unsigned int given = 0;
	bool ours = false;
	int ret;

	*error = '\0';
	while (*text) {
		frame = bu9xlcd_take_frame(&text);
		name = bu9xlcd_take_name(&frame);
		if (!bu9xlcd_span_empty(name)) {
			ours = bu9xlcd_word_is(name, board->part->name);
			if (ours)
				our_name = name;
		}
		if (!ours || bu9xlcd_span_empty(bu9xlcd_peek_word(frame)))
			continue;

		ret = bu9xlcd_parse_frame(board, frame, &given, error);
		if (ret)
			return ret;
	}

	if (bu9xlcd_span_empty(our_name))
		return 0;
	if (!given) {
		bu9xlcd_quote(error, "", our_name, " is followed by no frame");
		return -EINVAL;
	}

	board->layout.evidence = BU9XLCD_USER;

	return bu9xlcd_check_layout(board, &built_in, error);
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_correct_layout);

/* Returns whether some of @text is for no known part. If so, @warning says which. */
bool bu9xlcd_layout_ignored(const char *text, char *warning)
{
	struct bu9xlcd_span frame, name;
	bool named = false;

	*warning = '\0';
	while (*text && !*warning) {
		frame = bu9xlcd_take_frame(&text);
		name = bu9xlcd_take_name(&frame);
		if (bu9xlcd_find_part(name))
			named = true;
		else if (!bu9xlcd_span_empty(name))
			bu9xlcd_quote(warning, "ignored the frames of ", name,
				      ", which is no known part");
		else if (!named && !bu9xlcd_span_empty(bu9xlcd_peek_word(frame)))
			bu9xlcd_quote(warning, "ignored the frames from ", bu9xlcd_peek_word(frame),
				      " on, as no part's name comes before them");
	}

	return *warning;
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_layout_ignored);
