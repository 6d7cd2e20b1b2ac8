// SPDX-License-Identifier: GPL-2.0-only
/*
 * Gives a simulated chip another frame layout than its part's, to show what a wrong
 * guess in the driver would look like. Both properties of its node are optional:
 *
 *	fields = "KM P FL DR DT OC FC SC BU", "PG 0 0 EP PF CT", "W1 W2 W3", "W4 W5 W6";
 *	display-bits = <37 37 37 37>;
 *
 * "fields" has what ends each frame, just before DD, and 0 is one bit that must be zero.
 * "display-bits" has how many display bits each frame starts with, at most.
 */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/string.h>

#include "parts.h"

static const char * const sim_field_names[SIM_FIELDS] = {
	"", "KM", "P", "FL", "DR", "DT", "FC", "OC", "SC", "BU", "CU", "0", "PG", "EP", "PF", "CT",
	"W1", "W2", "W3", "W4", "W5", "W6", "W7", "W8", "W9",
};

struct sim_layout {
	struct sim_part part;
	struct sim_order order;
};

static int sim_layout_parse_frame(const char *text, u8 *fields)
{
	unsigned int count = 0;
	char copy[96], *rest = copy, *word;
	int field;

	if (strscpy(copy, text, sizeof(copy)) < 0)
		return -EINVAL;

	while ((word = strsep(&rest, " "))) {
		field = match_string(sim_field_names, SIM_FIELDS, word);
		if (field < 0 || count == SIM_MAX_FRAME_FIELDS)
			return -EINVAL;
		if (field != SIM_NO_FIELD)
			fields[count++] = field;
	}
	fields[count] = SIM_NO_FIELD;

	return 0;
}

static int sim_layout_read(struct device *dev, struct sim_layout *layout)
{
	unsigned int dd, frames = layout->part.frames;
	const char *fields[SIM_FRAMES];
	u32 room[SIM_FRAMES];

	if (device_property_present(dev, "fields")) {
		if (device_property_read_string_array(dev, "fields", fields, frames) != frames)
			return -EINVAL;
		for (dd = 0; dd < frames; dd++)
			if (sim_layout_parse_frame(fields[dd], layout->order.frame[dd]))
				return -EINVAL;
	}

	if (device_property_present(dev, "display-bits")) {
		if (device_property_read_u32_array(dev, "display-bits", room, frames))
			return -EINVAL;
		memset(layout->part.room_third, 0, sizeof(layout->part.room_third));
		for (dd = 0; dd < frames; dd++)
			layout->part.room[dd] = min_t(u32, room[dd], U8_MAX);
	}

	return 0;
}

/* Whether each frame's contents fit it, and there is room for every display bit. */
static bool sim_layout_fits(const struct sim_part *part)
{
	unsigned int dd, i, bits, room = 0;
	const u8 *f;

	for (dd = 0; dd < part->frames; dd++) {
		bits = max(part->room[dd], part->room_third[dd]) + (part->frames > 1 ? 2 : 0);
		for (f = part->order->frame[dd]; *f; f++)
			bits += part->width[*f];
		if (bits > part->frame_bits)
			return false;

		room += part->room[dd];
	}

	for (i = 0; i < ARRAY_SIZE(part->commons); i++) {
		unsigned int pins = part->commons[i] == 5 ? part->pins - 1 : part->pins;

		if (pins * part->commons[i] > room)
			return false;
	}

	return true;
}

/* Returns a copy of @part with the node's layout, or an error pointer. */
const struct sim_part *sim_layout_apply(struct device *dev, const struct sim_part *part)
{
	struct sim_layout *layout = devm_kzalloc(dev, sizeof(*layout), GFP_KERNEL);

	if (!layout)
		return ERR_PTR(-ENOMEM);

	layout->part = *part;
	layout->order = *part->order;
	layout->part.order = &layout->order;
	layout->part.width[SIM_ZERO] = 1;
	if (sim_layout_read(dev, layout) || !sim_layout_fits(&layout->part)) {
		dev_err(dev, "fields and display-bits do not make a layout of this part\n");
		return ERR_PTR(-EINVAL);
	}

	return &layout->part;
}
