// SPDX-License-Identifier: GPL-2.0-only
/* Decodes key reads, and keeps out the keys that a read shows but nobody pressed. */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include "frame.h"
#include "key-matrix.h"
#include "settings.h"

/*
 * Returns the bits from KD1 on. SDO moves as the clock falls, which in mode 0 it
 * has not yet done at the first sample.
 */
static u32 bu9xlcd_matrix_bits(const struct bu9xlcd_chip *chip, const u8 *data, bool mode3)
{
	unsigned int i;
	u32 bits = 0;

	for (i = 0; i < chip->key_read_bits / 8; i++)
		bits |= bu9xlcd_reverse(data[i], 8) << (8 * i);

	return mode3 ? bits : bits >> 1;
}

/*
 * A chip that resets during a read lets go of SDO, and the rest reads as ones.
 * Returns the keys that this could explain: an unbroken run up to the sleep flag.
 */
static u32 bu9xlcd_matrix_pulled_up(u32 bits, unsigned int num_keys)
{
	u32 run = 0;
	int i;

	for (i = num_keys; i >= 0 && bits & BIT(i); i--)
		run |= BIT(i);

	return run;
}

/* Returns the keys on the corners of a rectangle: any one of them may be a ghost. */
static u32 bu9xlcd_matrix_ghostly(const struct bu9xlcd_chip *chip, u32 keys)
{
	unsigned int a, b, columns = chip->key_columns.count;
	u32 corners = 0;

	for (a = 0; a < chip->key_rows.count; a++) {
		for (b = 0; b < a; b++) {
			u32 shared = keys >> (a * columns) & keys >> (b * columns) &
				     (BIT(columns) - 1);

			if (hweight32(shared) > 1)
				corners |= shared << (a * columns) | shared << (b * columns);
		}
	}

	return corners;
}

/* Takes a read into @matrix, or returns false if it has no key in it. */
bool bu9xlcd_matrix_update(const struct bu9xlcd_board *board, struct bu9xlcd_matrix *matrix,
			   const u8 *data, bool mode3, bool diodes)
{
	const struct bu9xlcd_chip *chip = board->chip;
	unsigned int num_keys = chip->key_rows.count * chip->key_columns.count;
	u32 bits = bu9xlcd_matrix_bits(chip, data, mode3);
	u32 keys = bits & GENMASK(num_keys - 1, board->first_key_row * chip->key_columns.count);
	u32 believed = keys;

	if (!keys)
		return false;

	/* Some key made the request. Any other doubtful one waits for the next read. */
	if (hweight32(keys) > 1)
		believed &= ~bu9xlcd_matrix_pulled_up(bits, num_keys) | matrix->read;
	if (!diodes)
		believed &= ~bu9xlcd_matrix_ghostly(chip, keys) | matrix->down;

	matrix->read = keys;
	matrix->down = believed;

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_matrix_update);

/*
 * The longest that a held key can take to make its next request. @seen_us is how
 * long it took to make the latest, or 0 if that was its first.
 *
 * What was seen is one scan and some latency, never less. A scan is done twice if
 * the keys change, and a sixteenth more allows for drift. The lower bound is one
 * scan at the slowest rate, so a key that is held still outlasts any drift.
 */
u32 bu9xlcd_matrix_silence_us(const struct bu9xlcd_board *board, u32 seen_us)
{
	u32 worst = bu9xlcd_longest_us(board, board->chip->key_scan_cycles);

	if (!seen_us || seen_us > worst)
		return worst;

	return clamp(2 * seen_us + seen_us / 8, worst / 2, worst);
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_matrix_silence_us);
