// SPDX-License-Identifier: GPL-2.0-only
/* Characters that are not ASCII. The guest tests try every letter against Unicode's data. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "../drivers/auxdisplay/bu9xlcd/seglcd/logic/fold.h"
#include "row.h"

static void utf8(struct kunit *test)
{
	static const struct row_still stills[] = {
		{ "888.888", MINUS "12.5" DEGREE "C", "-|1|2.|5|*|C" },
		{ "XXX", MINUS DEGREE "F", "-|*|F" },
		{ "8.8:", DEGREE "." MINUS ":", "*.|-:" },
		/* Any other character is one dark digit: U+00D7, U+20AC and U+1F600. */
		{ "888", "1\303\2272", "1| |2" },
		{ "888", "1\342\202\2542", "1| |2" },
		{ "8X8", "1\360\237\230\2002", "1| |2" },
		{ "8.8", "\303\227.2", " .|2" },
		/* The first and last of each length */
		{ "888", "\302\200\337\2771", " | |1" },
		{ "888", "\340\240\200\357\277\2771", " | |1" },
		{ "888", "\360\220\200\200\364\217\277\2771", " | |1" },
		/* Neighbours of a degree, a minus or a letter, and U+2C00, with a degree's tail */
		{ "8888", "\302\261\304\270\342\210\223\342\260\200", " | | | " },
		{ }
	};

	row_check_stills(test, stills);
}

static void latin1(struct kunit *test)
{
	static const struct row_still stills[] = {
		{ "8888", "21\260C", "2|1|*|C" },
		{ "8888", "CAF\311", "C|A|F|E" },
		{ "XXXX", "\311T\311.", "E|T|E|." },
		{ "XXX", "4\265A", "4|u|A" },
		{ "XXXXXX", "Ma\337\346", "M|a|s|s|a|e" },
		/* Each of these could start a sequence of UTF-8. */
		{ "XXX", "\30212", "A|1|2" },
		{ "XXX", "\351\2601", "e|*|1" },
		{ "XX", "1\302", "1|A" },
		/* Both in one text */
		{ "XXX", "\342" DEGREE "1", "a|*|1" },
		{ "888", DEGREE "\2601", "*|*|1" },
		{ }
	};

	row_check_stills(test, stills);
}

/* A broken sequence that cannot be Latin-1 is one dark digit, and swallows nothing after it. */
static void invalid_bytes(struct kunit *test)
{
	static const struct row_still stills[] = {
		{ "888", "\200\2011", " | |1" },
		/* "1" and "-", overlong, which are Latin-1 too */
		{ "XXX", "\300\2611", "A| |1" },
		{ "XXX", "\301\2551", "A| |1" },
		/* An accented letter and a degree, overlong */
		{ "888", "\340\203\251\360\200\202\2601", " | |1" },
		{ "888", "\342\21012", " |1|2" },
		{ "888", "\360\237\23012", " |1|2" },
		{ "8.8", "\342\210.1", " .|1" },
		{ "88", "1\342\210", "1| " },
		{ "88", "1\360\237\230", "1| " },
		{ }
	};

	row_check_stills(test, stills);
}

static void spellings(struct kunit *test)
{
	static const struct row_still stills[] = {
		{ "8888", "CAF\u00c9", "C|A|F|E" },
		{ "8888", "CAFE\u0301", "C|A|F|E" },
		{ "XXXX", "\u0141\u00f3d\u017a", "L|o|d|z" },
		{ "XXXX", "Vi\u1ec7t", "V|i|e|t" },
		{ "XXXX", "Vie\u0323\u0302t", "V|i|e|t" },
		{ "X.X", "e\u0301.\u00d8", "e.|O" },
		{ "XXXXXX", "\u00c6\u00df\u0153", "A|E|s|s|o|e" },
		{ "8888", "21\u2103", "2|1|*|C" },
		{ "XXXX", "70\u2109", "7|0|*|F" },
		{ "XXXX", "\u2018\u2019\u201c\u201d", "'|'|\"|\"" },
		{ "XXXX", "\u201e\u201a\u00ab\u00bb", "\"|'|\"|\"" },
		{ "8888", "\u2010\u2011\u2013\u2014", "-|-|-|-" },
		{ "XXXX", "\u00b5\u03bc\u00aa1", "u|u|a|1" },
		{ "8888", "1\u00ba\u02daC", "1|*|*|C" },
		{ "-88", "\u00a0\u2007\u202f\u221212", "~1|2" },
		{ "-88", "\u201312", "~1|2" },
		{ }
	};

	row_check_stills(test, stills);
}

/* The line has room for this many characters. Those of four bytes are all one blank. */
static void bounded_growth(struct kunit *test)
{
	unsigned int code, wrong = 0;
	u8 characters[8];
	size_t i, count;

	for (code = 0x80; code <= 0xffff; code++) {
		char text[] = { 0xe0 | code >> 12, 0x80 | (code >> 6 & 63), 0x80 | (code & 63) };
		size_t skip = code < 0x800;

		text[skip] |= 0xc0;
		count = seglcd_fold(text + skip, sizeof(text) - skip, characters);
		if (count > sizeof(text) - skip)
			wrong = code;
		for (i = 0; i < count; i++)
			if (characters[i] > SEGLCD_DEGREE || characters[i] < ' ')
				wrong = code;
	}
	for (code = 0x80; code <= 0xff; code++) {
		char latin1 = code;

		if (seglcd_fold(&latin1, 1, characters) > SEGLCD_FOLD_GROWTH)
			wrong = code;
	}
	KUNIT_EXPECT_EQ(test, wrong, 0);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(utf8),
	KUNIT_CASE(latin1),
	KUNIT_CASE(invalid_bytes),
	KUNIT_CASE(spellings),
	KUNIT_CASE(bounded_growth),
	{ }
};

static struct kunit_suite fold_suite = {
	.name = "seglcd-fold",
	.init = input_init,
	.test_cases = cases,
};

kunit_test_suite(fold_suite);
