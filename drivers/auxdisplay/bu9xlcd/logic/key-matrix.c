// SPDX-License-Identifier: GPL-2.0-only
/* Decodes key reads, and filters out the keys that a read shows but nobody pressed. */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/export.h>

#include "frame.h"
#include "key-matrix.h"
#include "settings.h"

/*
 * Returns the key data with KD1 in bit 0. SDO changes on the falling edge of SCL. In mode 0
 * the first sample comes before any falling edge, and so is not data.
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
static u32 bu9xlcd_matrix_corners(const struct bu9xlcd_chip *chip, u32 keys)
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

/* Updates @matrix from the bytes of a read, or returns false if they hold no key. */
bool bu9xlcd_matrix_update(const struct bu9xlcd_board *board, struct bu9xlcd_matrix *matrix,
			   const u8 *data, bool mode3, bool diodes)
{
	const struct bu9xlcd_chip *chip = board->chip;
	unsigned int num_keys = chip->key_rows.count * chip->key_columns.count;
	u32 bits = bu9xlcd_matrix_bits(chip, data, mode3);
	u32 keys = bits & GENMASK(num_keys - 1, board->first_key_row * chip->key_columns.count);
	u32 down = keys;

	if (!keys)
		return false;

	/*
	 * A single key is certain, since some key caused the request. If there are several,
	 * one that a reset could explain counts only when two reads in a row have it.
	 */
	if (hweight32(keys) > 1)
		down &= ~bu9xlcd_matrix_pulled_up(bits, num_keys) | matrix->read;
	if (!diodes)
		down &= ~bu9xlcd_matrix_corners(chip, keys) | matrix->down;

	matrix->read = keys;
	matrix->down = down;

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_matrix_update);
