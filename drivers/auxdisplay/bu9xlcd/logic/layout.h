/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Frame layouts as text. A frame is the bits after the device code, in the order
 * of the wire, and a semicolon separates it from the next:
 *
 *	D38-74 0*3 PG1-6 EP1-16 PF CT 01
 *
 * That is display bits 38 to 74, three zeros, four control fields, and the two DD
 * bits that tell the frames apart. A chip with one frame has no DD.
 */
#ifndef BU9XLCD_LAYOUT_H
#define BU9XLCD_LAYOUT_H

#include <linux/types.h>

#include "parts.h"

#define BU9XLCD_DD_BITS		2
#define BU9XLCD_MAX_RUNS	23
#define BU9XLCD_FRAME_TEXT_SIZE	(BU9XLCD_MAX_RUNS * sizeof("D100-200") + sizeof("00"))
#define BU9XLCD_ERROR_SIZE	160

struct bu9xlcd_board;

enum bu9xlcd_run_kind {
	BU9XLCD_RUN_ZEROS,
	BU9XLCD_RUN_DISPLAY,
	BU9XLCD_RUN_MSB_FIRST,
	BU9XLCD_RUN_LSB_FIRST,
};

/**
 * struct bu9xlcd_run - consecutive bits of a frame, which one word describes
 * @kind: an enum bu9xlcd_run_kind
 * @bits: how many; 0 ends the frame
 * @what: the number of the first display bit, or an enum bu9xlcd_field
 */
struct bu9xlcd_run {
	u8 kind;
	u8 bits;
	u16 what;
};

/**
 * struct bu9xlcd_parsed_layout - a layout in the form that the packer reads
 * @evidence: how it is known
 * @frames: the runs between the device code and DD, indexed by DD
 */
struct bu9xlcd_parsed_layout {
	enum bu9xlcd_evidence evidence;
	struct bu9xlcd_run frames[BU9XLCD_MAX_FRAMES][BU9XLCD_MAX_RUNS + 1];
};

int bu9xlcd_parse_layout(struct bu9xlcd_board *board, char *error);
int bu9xlcd_correct_layout(struct bu9xlcd_board *board, const char *text, char *error);
bool bu9xlcd_layout_ignored(const char *text, char *warning);
void bu9xlcd_format_frame(const struct bu9xlcd_board *board, unsigned int dd, char *text);
const char *bu9xlcd_field_name(enum bu9xlcd_field field);
const char *bu9xlcd_evidence_name(enum bu9xlcd_evidence evidence);

#endif
