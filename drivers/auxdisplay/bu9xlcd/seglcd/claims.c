// SPDX-License-Identifier: GPL-2.0-only
/* Reads lists of <pin com>, and checks that each segment exists and has one owner. */

#include <linux/device.h>
#include <linux/property.h>

#include "claims.h"
#include "internal.h"
#include "logic/digit.h"

static const struct seglcd_property {
	const char *name;
	const char *form;
	unsigned int max_segments;
	bool required;
} seglcd_properties[] = {
	[SEGLCD_STROKES] = { "segments", "7, 14 or 16 of", SEGLCD_MAX_STROKES, true },
	[SEGLCD_DOT] = { "rohm,dot", "one", 1 },
	[SEGLCD_COLON] = { "rohm,colon", "1 or 2 of", 2 },
	[SEGLCD_MINUS] = { "rohm,minus", "one", 1 },
	[SEGLCD_LEVELS] = { "reg", "1 to 255 of", SEGLCD_MAX_LEVELS, true },
};

static bool seglcd_cells_valid(enum seglcd_use use, int cells)
{
	if (use == SEGLCD_STROKES)
		return cells == 2 * 7 || cells == 2 * 14 || cells == 2 * 16;

	return cells > 0 && cells % 2 == 0 && cells / 2 <= seglcd_properties[use].max_segments;
}

/* Within one digit, strokes may be tied, and the point may be part of the colon. */
static bool seglcd_may_share(enum seglcd_use first, enum seglcd_use second)
{
	return (first == SEGLCD_STROKES && second == SEGLCD_STROKES) ||
	       (first == SEGLCD_DOT && second == SEGLCD_COLON);
}

static int seglcd_claim_segment(struct seglcd_claims *claims, const struct fwnode_handle *node,
				enum seglcd_use use, u32 pin, u32 com)
{
	const struct seglcd_glass *glass = &claims->lcd->glass;
	const char *name = seglcd_properties[use].name;
	struct device *dev = claims->lcd->dev.parent;
	const struct fwnode_handle *owner;

	if (!pin || pin > glass->pins || !glass->mask[pin - 1]) {
		const char *role = glass->pin_use ? glass->pin_use(glass->context, pin) : "absent";

		return dev_err_probe(dev, -EINVAL, "%s: in %pfw, S%u is no segment pin but %s\n",
				     name, node, pin, role);
	}
	if (!seglcd_image_has(glass->mask, glass->pins, pin, com))
		return dev_err_probe(dev, -EINVAL, "%s: in %pfw, there is no COM%u at duty %u\n",
				     name, node, com, glass->commons);

	owner = claims->owners[pin - 1][com - 1];
	if (owner && !(owner == node && seglcd_may_share(claims->uses[pin - 1][com - 1], use)))
		return dev_err_probe(dev, -EINVAL, "%s: in %pfw, S%u COM%u is taken by %pfw\n",
				     name, node, pin, com, owner);

	claims->owners[pin - 1][com - 1] = node;
	claims->uses[pin - 1][com - 1] = use;

	return 0;
}

/**
 * seglcd_claim() - read one property of segments
 * @claims: the segments in use so far. A digit's point must be claimed before its colon.
 * @node: the node that has the property
 * @use: which property
 * @segments: receives them; must have room for as many as the property may list
 *
 * Return: the number of segments, 0 if the property is optional and absent, or an error.
 */
int seglcd_claim(struct seglcd_claims *claims, const struct fwnode_handle *node,
		 enum seglcd_use use, struct seglcd_segment *segments)
{
	const struct seglcd_property *property = &seglcd_properties[use];
	int i, cells, ret;

	if (!property->required && !fwnode_property_present(node, property->name))
		return 0;

	cells = fwnode_property_count_u32(node, property->name);
	if (!seglcd_cells_valid(use, cells) ||
	    fwnode_property_read_u32_array(node, property->name, claims->cells, cells))
		return dev_err_probe(claims->lcd->dev.parent, -EINVAL,
				     "%s: in %pfw, must be %s <pin com>\n",
				     property->name, node, property->form);

	for (i = 0; i < cells / 2; i++) {
		u32 pin = claims->cells[2 * i], com = claims->cells[2 * i + 1];

		/* <0 0> is a stroke that the digit lacks. */
		if (pin || com || use != SEGLCD_STROKES) {
			ret = seglcd_claim_segment(claims, node, use, pin, com);
			if (ret)
				return ret;
		}

		segments[i].pin = pin;
		segments[i].com = com;
	}

	return cells / 2;
}
