// SPDX-License-Identifier: GPL-2.0-only
/* Key reads: the bit order, ghost keys, and a reset during a read. */

#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "../drivers/auxdisplay/bu9xlcd/logic/key-matrix.h"
#include "spec.h"

/* The bit of KDn */
#define KD(n)		BIT((n) - 1)

/* @filler is the level of the bits that mean nothing. @data has the exact size, for KASAN. */
struct keypad {
	struct kunit *test;
	struct bu9xlcd_board board;
	struct bu9xlcd_matrix matrix;
	unsigned int rows, columns, keys, read_bits;
	bool mode3, diodes, asleep, filler;
	u8 *data;
};

static void each_keypad(struct kunit *test, void (*run)(struct kunit *, struct keypad *))
{
	static const unsigned int parts[] = { BU97520, BU97600FUV, BU91530, LC75853 };
	unsigned int i;

	for (i = 0; i < 2 * ARRAY_SIZE(parts); i++) {
		const struct bu9xlcd_part *part = &bu9xlcd_parts[parts[i / 2]];
		struct keypad pad = {
			.test = test,
			.board = spec_board(part, spec_commons(part)),
			.mode3 = i % 2,
		};

		pad.rows = pad.board.chip->key_rows.count;
		pad.columns = pad.board.chip->key_columns.count;
		pad.keys = pad.rows * pad.columns;
		pad.read_bits = pad.board.chip->key_read_bits;
		pad.data = kunit_kzalloc(test, pad.read_bits / 8, GFP_KERNEL);
		KUNIT_ASSERT_NOT_NULL(test, pad.data);
		pad.board.first_key_row = 0;
		kunit_info(test, "%s mode %d\n", part->name, pad.mode3 ? 3 : 0);
		run(test, &pad);
	}
}

/* Like PART_CASE(), for each die that has keys, in SPI modes 0 and 3. */
#define KEYPAD_CASE(name)						\
	static void name##_on(struct kunit *test, struct keypad *pad);	\
	static void name(struct kunit *test)				\
	{								\
		each_keypad(test, name##_on);				\
	}								\
	static void name##_on(struct kunit *test, struct keypad *pad)

static u32 key(const struct keypad *pad, unsigned int ks, unsigned int ki)
{
	return KD((ks - 1) * pad->columns + ki);
}

static void release_all(struct keypad *pad)
{
	pad->matrix = (struct bu9xlcd_matrix){ };
}

/* Clocks out KD1 to the last key and the sleep flag; in mode 0, after one other bit. */
static bool read_keys(struct keypad *pad, u32 keys)
{
	unsigned int clock;

	memset(pad->data, 0, pad->read_bits / 8);
	for (clock = 0; clock < pad->read_bits; clock++) {
		unsigned int n = clock + pad->mode3;
		bool level = pad->filler;

		if (n >= 1 && n <= pad->keys)
			level = keys & KD(n);
		else if (n == pad->keys + 1)
			level = pad->asleep;
		pad->data[clock / 8] |= level << (7 - clock % 8);
	}

	return bu9xlcd_matrix_update(&pad->board, &pad->matrix, pad->data, pad->mode3, pad->diodes);
}

static void assert_read(struct keypad *pad, u32 keys, u32 down)
{
	KUNIT_ASSERT_TRUE_MSG(pad->test, read_keys(pad, keys), "read %#x", keys);
	KUNIT_ASSERT_EQ_MSG(pad->test, pad->matrix.down, down, "read %#x", keys);
}

static void known_bytes(struct kunit *test)
{
	static const struct {
		unsigned int part;
		bool mode3;
		u8 data[BU9XLCD_MAX_READ_BYTES];
		u32 keys;
	} reads[] = {
		{ BU97520, false, { 0x40, 0x00, 0x00, 0x00 }, KD(1) },
		{ BU97520, true, { 0x80, 0x00, 0x00, 0x00 }, KD(1) },
		{ BU97520, false, { 0x81, 0x80, 0x00, 0x02 }, KD(7) | KD(8) | KD(30) },
		{ BU97520, true, { 0x81, 0x80, 0x00, 0x02 }, KD(1) | KD(8) | KD(9) },
		{ BU91530, true, { 0x00, 0x00, 0x00, 0x04 }, KD(30) },
		{ BU97600FV, false, { 0x00, 0x00, 0x08, 0xff }, KD(20) },
		{ BU97600FV, true, { 0x00, 0x00, 0x10, 0xff }, KD(20) },
		/* A real chip's, from Roger Cheng's recording, Roger-random/Sanyo_LC75853N (MIT) */
		{ LC75853, true, { 0x00, 0x00, 0x00, 0x80 }, KD(25) },
		{ LC75853, true, { 0x00, 0x00, 0x10, 0x00 }, KD(20) },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(reads); i++) {
		struct bu9xlcd_board board = spec_board(&bu9xlcd_parts[reads[i].part], 4);
		struct bu9xlcd_matrix matrix = { };

		board.first_key_row = 0;
		KUNIT_EXPECT_TRUE(test, bu9xlcd_matrix_update(&board, &matrix, reads[i].data,
							      reads[i].mode3, false));
		KUNIT_EXPECT_EQ_MSG(test, matrix.down, reads[i].keys, "row %u", i);
	}
}

KEYPAD_CASE(each_key_alone)
{
	unsigned int i, n;

	for (i = 0; i < 4; i++) {
		pad->asleep = i & 1;
		pad->filler = i & 2;
		for (n = 1; n <= pad->keys; n++) {
			assert_read(pad, KD(n), KD(n));
			KUNIT_ASSERT_EQ(test, pad->matrix.read, KD(n));
		}
	}
}

KEYPAD_CASE(each_pair_of_keys)
{
	unsigned int a, b;

	for (a = 1; a <= pad->keys; a++) {
		for (b = 1; b < a; b++) {
			release_all(pad);
			assert_read(pad, KD(a) | KD(b), KD(a) | KD(b));
		}
	}
}

/* The chip never asks with no key down, so such a read is no release. */
KEYPAD_CASE(empty_read_changes_nothing)
{
	assert_read(pad, KD(3), KD(3));
	KUNIT_EXPECT_FALSE(test, read_keys(pad, 0));
	pad->asleep = true;
	pad->filler = true;
	KUNIT_EXPECT_FALSE(test, read_keys(pad, 0));
	KUNIT_EXPECT_EQ(test, pad->matrix.read, KD(3));
	KUNIT_EXPECT_EQ(test, pad->matrix.down, KD(3));
}

KEYPAD_CASE(rows_that_are_segments)
{
	unsigned int km;

	for (km = 1; km < pad->rows; km++) {
		u32 first = key(pad, km + 1, 1);

		pad->board.first_key_row = km;
		KUNIT_EXPECT_FALSE(test, read_keys(pad, first - 1));
		assert_read(pad, first | (first - 1), first);
	}
}

static void rectangle(struct keypad *pad, unsigned int top, unsigned int bottom,
		      unsigned int left, unsigned int right)
{
	u32 held = key(pad, top, left) | key(pad, bottom, right);
	u32 third = key(pad, top, right);
	u32 all = held | third | key(pad, bottom, left);

	release_all(pad);
	pad->diodes = false;
	assert_read(pad, all, 0);
	assert_read(pad, held, held);

	/* Either new corner could be the ghost, however long they stay. */
	assert_read(pad, all, held);
	assert_read(pad, all, held);
	KUNIT_ASSERT_EQ(pad->test, pad->matrix.read, all);
	assert_read(pad, third, third);

	pad->diodes = true;
	assert_read(pad, all, all);
}

KEYPAD_CASE(each_rectangle)
{
	unsigned int top, bottom, left, right;

	for (bottom = 2; bottom <= pad->rows; bottom++)
		for (top = 1; top < bottom; top++)
			for (right = 2; right <= pad->columns; right++)
				for (left = 1; left < right; left++)
					rectangle(pad, top, bottom, left, right);
}

KEYPAD_CASE(chords_that_cannot_ghost)
{
	u32 row = 0, column = 0, square, other;
	unsigned int i;

	for (i = 1; i <= pad->columns; i++)
		row |= key(pad, 2, i);
	for (i = 1; i <= pad->rows; i++)
		column |= key(pad, i, 3);
	assert_read(pad, row, row);
	release_all(pad);
	assert_read(pad, column, column);

	/* These bits are spaced like a rectangle's, but each pair straddles two rows. */
	other = key(pad, 1, pad->columns) | key(pad, 2, 1);
	other |= other << 2 * pad->columns;
	release_all(pad);
	assert_read(pad, other, other);

	square = key(pad, 1, 1) | key(pad, 1, 2) | key(pad, 2, 1) | key(pad, 2, 2);
	other = key(pad, 3, 3);
	release_all(pad);
	assert_read(pad, square | other, other);
}

/* From the reset on, the pull-up makes every bit a one. */
KEYPAD_CASE(reset_during_a_read)
{
	unsigned int n;

	pad->diodes = true;
	pad->asleep = true;
	pad->filler = true;
	for (n = 3; n <= pad->keys; n++) {
		release_all(pad);
		assert_read(pad, KD(1) | GENMASK(pad->keys - 1, n - 1), KD(1));
	}

	release_all(pad);
	assert_read(pad, GENMASK(pad->keys - 1, 0), 0);
}

/* In power saving a chord of the last keys looks like that, but it comes again. */
KEYPAD_CASE(last_keys_while_asleep)
{
	u32 chord = KD(pad->keys - 1) | KD(pad->keys);

	pad->asleep = true;
	assert_read(pad, chord, 0);
	assert_read(pad, chord, chord);

	release_all(pad);
	assert_read(pad, KD(pad->keys), KD(pad->keys));
	assert_read(pad, chord, KD(pad->keys));
	assert_read(pad, chord, chord);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(known_bytes),
	KUNIT_CASE(each_key_alone),
	KUNIT_CASE(each_pair_of_keys),
	KUNIT_CASE(empty_read_changes_nothing),
	KUNIT_CASE(rows_that_are_segments),
	KUNIT_CASE(each_rectangle),
	KUNIT_CASE(chords_that_cannot_ghost),
	KUNIT_CASE(reset_during_a_read),
	KUNIT_CASE(last_keys_while_asleep),
	{ }
};

static struct kunit_suite matrix_suite = {
	.name = "bu9xlcd-key-matrix",
	.test_cases = cases,
};

kunit_test_suite(matrix_suite);
