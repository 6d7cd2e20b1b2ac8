/* SPDX-License-Identifier: GPL-2.0-only */
/* From the bytes of a key read to the keys that are down. KD1 is bit 0. */
#ifndef BU9XLCD_KEY_MATRIX_H
#define BU9XLCD_KEY_MATRIX_H

#include <linux/types.h>

struct bu9xlcd_board;

#define BU9XLCD_MAX_READ_BYTES	4

/**
 * struct bu9xlcd_matrix - the keys that are held. It is zeros while none is.
 * @read: the keys in the latest read
 * @down: those of them that are certainly pressed
 */
struct bu9xlcd_matrix {
	u32 read;
	u32 down;
};

bool bu9xlcd_matrix_update(const struct bu9xlcd_board *board, struct bu9xlcd_matrix *matrix,
			   const u8 *data, bool mode3, bool diodes);

#endif
