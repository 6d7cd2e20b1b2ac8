// SPDX-License-Identifier: GPL-2.0-only
/* Parses and prints the blink file. bitmap_parselist() gives ":" another meaning. */

#include <kunit/visibility.h>
#include <linux/bitmap.h>
#include <linux/ctype.h>
#include <linux/errno.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "selection.h"

/* Parses all from @text to @end as a number below @limit. Returns it, or -EINVAL. */
static int seglcd_parse_index(const char *text, const char *end, unsigned int limit)
{
	unsigned int index = 0;

	if (text == end)
		return -EINVAL;

	for (; text < end; text++) {
		if (!isdigit(*text))
			return -EINVAL;

		index = index * 10 + *text - '0';
		if (index >= limit)
			return -EINVAL;
	}

	return index;
}

/* Adds ":", "N" or "N-M". */
static int seglcd_parse_item(const char *text, const char *end, unsigned int num_digits,
			     struct seglcd_selection *selection)
{
	const char *dash = memchr(text, '-', end - text);
	int first, last;

	if (end - text == 1 && *text == ':') {
		selection->colons = true;
		return 0;
	}

	first = seglcd_parse_index(text, dash ? dash : end, num_digits);
	last = dash ? seglcd_parse_index(dash + 1, end, num_digits) : first;
	if (first < 0 || last < first)
		return -EINVAL;

	bitmap_set(selection->digits, first, last - first + 1);

	return 0;
}

/* Takes a list of items with commas between them. The list may be empty. */
int seglcd_selection_parse(const char *text, size_t length, unsigned int num_digits,
			   struct seglcd_selection *selection)
{
	const char *comma, *end = text + length;
	int ret;

	memset(selection, 0, sizeof(*selection));
	if (!length)
		return 0;

	while ((comma = memchr(text, ',', end - text))) {
		ret = seglcd_parse_item(text, comma, num_digits, selection);
		if (ret)
			return ret;

		text = comma + 1;
	}

	return seglcd_parse_item(text, end, num_digits, selection);
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_selection_parse);

/* Returns the length, as scnprintf() does. */
int seglcd_selection_print(const struct seglcd_selection *selection, char *text, size_t size)
{
	int length = scnprintf(text, size, "%*pbl", SEGLCD_MAX_DIGITS, selection->digits);

	if (selection->colons)
		length += scnprintf(text + length, size - length, "%s:", length ? "," : "");

	return length;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_selection_print);
