/* SPDX-License-Identifier: GPL-2.0-only */
/* From UTF-8 or Latin-1 to the characters that a digit can show: ASCII, and two more. */
#ifndef SEGLCD_FOLD_H
#define SEGLCD_FOLD_H

#include <linux/types.h>

enum {
	SEGLCD_BLANK = 128,
	SEGLCD_DEGREE,
};

/* The most characters that one byte of text can become. */
#define SEGLCD_FOLD_GROWTH	2

size_t seglcd_fold(const char *text, size_t length, u8 *characters);

#endif
