/* SPDX-License-Identifier: GPL-2.0-only */
/* Reads the properties that list segments, and records which node uses each segment. */
#ifndef SEGLCD_CLAIMS_H
#define SEGLCD_CLAIMS_H

#include <linux/seglcd.h>
#include <linux/types.h>

#include "logic/image.h"

/* This must not exceed LED_FULL, which triggers use to light a whole bar. */
#define SEGLCD_MAX_LEVELS	255

struct fwnode_handle;

/* What a segment is used for. Each use has its own property. */
enum seglcd_use {
	SEGLCD_STROKES,
	SEGLCD_DOT,
	SEGLCD_COLON,
	SEGLCD_MINUS,
	SEGLCD_LEVELS,
};

/**
 * struct seglcd_claims - the segments in use, kept only while the nodes are read
 * @lcd: the glass
 * @owners: the node that uses each segment, for the message if another wants it too
 * @uses: what the owner uses it for
 * @cells: room for the property that is being read
 */
struct seglcd_claims {
	struct seglcd *lcd;
	const struct fwnode_handle *owners[SEGLCD_MAX_PINS][SEGLCD_MAX_COMMONS];
	u8 uses[SEGLCD_MAX_PINS][SEGLCD_MAX_COMMONS];
	u32 cells[2 * SEGLCD_MAX_LEVELS];
};

int seglcd_claim(struct seglcd_claims *claims, const struct fwnode_handle *node,
		 enum seglcd_use use, struct seglcd_segment *segments);

#endif
