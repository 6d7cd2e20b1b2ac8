// SPDX-License-Identifier: GPL-2.0-only
/* Replaces each character of UTF-8 or Latin-1 with the nearest that the fonts have. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "fold.h"

#define SEGLCD_MALFORMED	0xfffd

/* The plain letter of each code point, or a space if it has none. */
#define SEGLCD_LATIN		0x00c0
static const char seglcd_latin[] =
	/* U+00C0 */ "AAAAAA CEEEEIIIIDNOOOOO OUUUUY  aaaaaa ceeeeiiiidnooooo ouuuuy y"
	/* U+0100 */ "AaAaAaCcCcCcCcDdDdEeEeEeEeEeGgGgGgGgHhHhIiIiIiIiIi  JjKk LlLlLlL"
	/* U+0140 */ "lLlNnNnNn   OoOoOo  RrRrRrSsSsSsSsTtTtTtUuUuUuUuUuUuWwYyYZzZzZzs"
	/* U+0180 */ "bBBb   Cc DDd    FfG   IKkl  NnOOo  Pp     tTtTUu VYyZz         "
	/* U+01C0 */ "             AaIiOoUuUuUuUuUu AaAa  GgGgKkOoOo  j   Gg  NnAa  Oo"
	/* U+0200 */ "AaAaEeEeIiIiOoOoRrRrUuUuSsTt  HhNd  ZzAaEeOoOoOoOoYylntj  ACcLTs"
	/* U+0240 */ "z  B  EeJj qRrYy";

#define SEGLCD_MORE_LATIN	0x1e00
static const char seglcd_more_latin[] =
	/* U+1E00 */ "AaBbBbBbCcDdDdDdDdDdEeEeEeEeEeFfGgHhHhHhHhHhIiIiKkKkKkLlLlLlLlMm"
	/* U+1E40 */ "MmMmNnNnNnNnOoOoOoOoPpPpRrRrRrRrSsSsSsSsSsTtTtTtTtUuUuUuUuUuVvVv"
	/* U+1E80 */ "WwWwWwWwWwXxXxYyZzZzZzhtwyas    AaAaAaAaAaAaAaAaAaAaAaAaEeEeEeEe"
	/* U+1EC0 */ "EeEeEeEeIiIiOoOoOoOoOoOoOoOoOoOoOoOoUuUuUuUuUuUuUuYyYyYyYy    Yy";

/* Characters that are more than a letter with an accent, and what stands for them. */
static const struct seglcd_spelling {
	u16 first;
	u16 last;
	u8 characters[4];
} seglcd_spellings[] = {
	/* The degree, and the masculine ordinal and ring above that are typed for it */
	{ 0x00b0, 0x00b0, { SEGLCD_DEGREE } },
	{ 0x00ba, 0x00ba, { SEGLCD_DEGREE } },
	{ 0x02da, 0x02da, { SEGLCD_DEGREE } },
	{ 0x2103, 0x2103, { SEGLCD_DEGREE, 'C' } },
	{ 0x2109, 0x2109, { SEGLCD_DEGREE, 'F' } },
	/* The kelvin and angstrom signs, which Unicode equates with letters */
	{ 0x212a, 0x212a, "K" },
	{ 0x212b, 0x212b, "A" },
	/* The micro sign, Greek mu, and the feminine ordinal */
	{ 0x00b5, 0x00b5, "u" },
	{ 0x03bc, 0x03bc, "u" },
	{ 0x00aa, 0x00aa, "a" },
	/* Spaces that do not break, or that have a fixed width */
	{ 0x00a0, 0x00a0, " " },
	{ 0x2000, 0x200a, " " },
	{ 0x202f, 0x202f, " " },
	/* Accents that follow their letter */
	{ 0x0300, 0x036f, "" },
	/* Hyphens, dashes and the minus sign */
	{ 0x2010, 0x2015, "-" },
	{ 0x2212, 0x2212, "-" },
	/* Apostrophes, quotes, primes and guillemets */
	{ 0x02bc, 0x02bc, "'" },
	{ 0x2018, 0x201b, "'" },
	{ 0x2032, 0x2032, "'" },
	{ 0x2039, 0x203a, "'" },
	{ 0x00ab, 0x00ab, "\"" },
	{ 0x00bb, 0x00bb, "\"" },
	{ 0x201c, 0x201f, "\"" },
	{ 0x2033, 0x2033, "\"" },
	/* Letters that are two in ASCII */
	{ 0x00c6, 0x00c6, "AE" },
	{ 0x01e2, 0x01e2, "AE" },
	{ 0x01fc, 0x01fc, "AE" },
	{ 0x00e6, 0x00e6, "ae" },
	{ 0x01e3, 0x01e3, "ae" },
	{ 0x01fd, 0x01fd, "ae" },
	{ 0x0152, 0x0152, "OE" },
	{ 0x0153, 0x0153, "oe" },
	{ 0x1e9e, 0x1e9e, "SS" },
	{ 0x00df, 0x00df, "ss" },
};

/*
 * Returns the number of bytes in the first character of @text, which is not ASCII.
 *
 * A byte that does not start valid UTF-8 is read as Latin-1. But no Latin-1 text has
 * the bytes 0x80 to 0x9f. A broken sequence that has one is UTF-8 that was cut short,
 * and counts as one unknown character.
 */
static size_t seglcd_decode(const u8 *text, size_t length, u32 *code)
{
	static const u32 least[] = { [2] = 0x80, [3] = 0x800, [4] = 0x10000 };
	size_t wanted, size;
	bool latin1 = true;
	u32 value;

	*code = text[0];
	if (text[0] < 0xc2 || text[0] > 0xf4)
		return 1;

	wanted = 2 + (text[0] >= 0xe0) + (text[0] >= 0xf0);
	value = text[0] & (0x7f >> wanted);
	for (size = 1; size < wanted && size < length && (text[size] & 0xc0) == 0x80; size++) {
		value = value << 6 | (text[size] & 0x3f);
		latin1 &= text[size] >= 0xa0;
	}

	if (size == wanted && value >= least[wanted])
		*code = value;
	else if (!latin1)
		*code = SEGLCD_MALFORMED;
	else
		size = 1;

	return size;
}

static u8 seglcd_plain_letter(u32 code)
{
	char letter = ' ';

	if (code - SEGLCD_LATIN < sizeof(seglcd_latin) - 1)
		letter = seglcd_latin[code - SEGLCD_LATIN];
	else if (code - SEGLCD_MORE_LATIN < sizeof(seglcd_more_latin) - 1)
		letter = seglcd_more_latin[code - SEGLCD_MORE_LATIN];

	return letter == ' ' ? SEGLCD_BLANK : letter;
}

/* Returns how many characters stand for @code. */
static size_t seglcd_spell(u32 code, u8 *characters)
{
	size_t i, count;

	for (i = 0; i < ARRAY_SIZE(seglcd_spellings); i++) {
		const struct seglcd_spelling *spelling = &seglcd_spellings[i];

		if (code < spelling->first || code > spelling->last)
			continue;

		for (count = 0; spelling->characters[count]; count++)
			characters[count] = spelling->characters[count];

		return count;
	}

	*characters = seglcd_plain_letter(code);

	return 1;
}

/* Returns the number of @characters, which is at most SEGLCD_FOLD_GROWTH * @length. */
size_t seglcd_fold(const char *text, size_t length, u8 *characters)
{
	size_t at = 0, count = 0;
	u32 code;

	while (at < length) {
		if (text[at] & 0x80) {
			at += seglcd_decode((const u8 *)text + at, length - at, &code);
			count += seglcd_spell(code, characters + count);
		} else {
			characters[count++] = text[at++];
		}
	}

	return count;
}
EXPORT_SYMBOL_IF_KUNIT(seglcd_fold);
