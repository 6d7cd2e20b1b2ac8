// SPDX-License-Identifier: GPL-2.0-only
/* Reads the nodes that describe the glass: its text fields and its icons. */

#include <linux/bu9xlcd/render.h>
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "bu9xlcd.h"

/* The node that uses each segment, so that a second one can be named beside it. */
struct bu9xlcd_glass {
	struct bu9xlcd *lcd;
	const struct fwnode_handle *owners[BU9XLCD_MAX_PINS][BU9XLCD_MAX_COMMONS];
};

static int bu9xlcd_claim_segment(struct bu9xlcd_glass *glass, const struct fwnode_handle *node,
				 const char *name, u32 pin, u32 com)
{
	const struct bu9xlcd_board *board = &glass->lcd->board;
	enum bu9xlcd_role role = bu9xlcd_pin_role(board, pin);
	struct device *dev = glass->lcd->dev;
	const struct fwnode_handle **owner;

	if (role != BU9XLCD_SEGMENT)
		return dev_err_probe(dev, -EINVAL, "%s: in %pfw, S%u is no segment pin but %s\n",
				     name, node, pin, bu9xlcd_role_name(role));
	if (!bu9xlcd_is_segment(board, pin, com))
		return dev_err_probe(dev, -EINVAL, "%s: in %pfw, there is no COM%u at duty %u\n",
				     name, node, com, board->commons);

	owner = &glass->owners[pin - 1][com - 1];
	if (*owner)
		return dev_err_probe(dev, -EINVAL, "%s: in %pfw, S%u COM%u is taken by %pfw\n",
				     name, node, pin, com, *owner);

	*owner = node;

	return 0;
}

/* Reads a property of either @few or @many <pin com> pairs, and returns which. */
static int bu9xlcd_read_segments(struct bu9xlcd_glass *glass, const struct fwnode_handle *node,
				 const char *name, struct bu9xlcd_segment *segments,
				 int few, int many)
{
	int i, ret, count = fwnode_property_count_u32(node, name);
	struct device *dev = glass->lcd->dev;
	u32 cells[2 * 14];

	if ((count != 2 * few && count != 2 * many) ||
	    fwnode_property_read_u32_array(node, name, cells, count)) {
		if (few == many)
			return dev_err_probe(dev, -EINVAL, "%s: in %pfw, must be one <pin com>\n",
					     name, node);

		return dev_err_probe(dev, -EINVAL, "%s: in %pfw, must be %d or %d of <pin com>\n",
				     name, node, few, many);
	}

	for (i = 0; i < count / 2; i++) {
		ret = bu9xlcd_claim_segment(glass, node, name, cells[2 * i], cells[2 * i + 1]);
		if (ret)
			return ret;

		segments[i].pin = cells[2 * i];
		segments[i].com = cells[2 * i + 1];
	}

	return count / 2;
}

static int bu9xlcd_read_digit(struct bu9xlcd_glass *glass, const struct fwnode_handle *node,
			      struct bu9xlcd_digit *digits, unsigned int num_digits)
{
	struct bu9xlcd_digit *digit;
	u32 reg;
	int ret;

	if (fwnode_property_read_u32(node, "reg", &reg) || reg >= num_digits ||
	    digits[reg].num_strokes)
		return dev_err_probe(glass->lcd->dev, -EINVAL,
				     "reg: in %pfw, the digits must be 0 to %u, once each\n",
				     node, num_digits - 1);

	digit = &digits[reg];
	ret = bu9xlcd_read_segments(glass, node, "segments", digit->strokes, 7, 14);
	if (ret < 0)
		return ret;

	digit->num_strokes = ret;
	if (fwnode_property_present(node, "rohm,dot"))
		ret = bu9xlcd_read_segments(glass, node, "rohm,dot", &digit->dot, 1, 1);
	if (ret > 0 && fwnode_property_present(node, "rohm,colon"))
		ret = bu9xlcd_read_segments(glass, node, "rohm,colon", digit->colon, 1, 2);

	return min(ret, 0);
}

/* The name becomes a directory in sysfs. */
static bool bu9xlcd_field_name_valid(const char *name)
{
	const char *rest = name + strlen("digits");

	return !*rest || (rest[0] == '-' && rest[1] &&
			  !rest[strspn(rest, "abcdefghijklmnopqrstuvwxyz0123456789-")]);
}

static int bu9xlcd_read_field(struct bu9xlcd_glass *glass, const struct fwnode_handle *field)
{
	const char *name = fwnode_get_name(field);
	struct device *dev = glass->lcd->dev;
	struct bu9xlcd_digit *digits;
	struct fwnode_handle *node;
	unsigned int count = 0;
	int ret;

	if (!bu9xlcd_field_name_valid(name))
		return dev_err_probe(dev, -EINVAL,
				     "%s: a field is digits, or digits- and then a-z, 0-9 or -\n",
				     name);

	fwnode_for_each_available_child_node(field, node)
		count++;
	if (!count || count > BU9XLCD_MAX_DIGITS)
		return dev_err_probe(dev, -EINVAL, "%s: must have 1 to %d digits\n", name,
				     BU9XLCD_MAX_DIGITS);

	digits = devm_kcalloc(dev, count, sizeof(*digits), GFP_KERNEL);
	if (!digits)
		return -ENOMEM;

	fwnode_for_each_available_child_node(field, node) {
		ret = bu9xlcd_read_digit(glass, node, digits, count);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}

	return bu9xlcd_text_add(glass->lcd, name, digits, count);
}

static int bu9xlcd_read_icon(struct bu9xlcd_glass *glass, struct fwnode_handle *node)
{
	struct bu9xlcd_icon_node *icon;
	int ret;

	icon = devm_kzalloc(glass->lcd->dev, sizeof(*icon), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;

	ret = bu9xlcd_read_segments(glass, node, "reg", &icon->segment, 1, 1);
	if (ret < 0)
		return ret;

	icon->fwnode = node;
	list_add_tail(&icon->list, &glass->lcd->icons);

	return 0;
}

static int bu9xlcd_read_icons(struct bu9xlcd_glass *glass, const struct fwnode_handle *leds)
{
	struct fwnode_handle *node;
	int ret;

	fwnode_for_each_available_child_node(leds, node) {
		ret = bu9xlcd_read_icon(glass, node);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}

	if (!IS_REACHABLE(CONFIG_LEDS_CLASS))
		dev_warn(glass->lcd->dev, "leds: ignored, as this kernel lacks CONFIG_LEDS_CLASS\n");

	return 0;
}

int bu9xlcd_read_glass(struct bu9xlcd *lcd)
{
	struct bu9xlcd_glass *glass;
	struct fwnode_handle *node;
	int ret = 0;

	glass = kzalloc(sizeof(*glass), GFP_KERNEL);
	if (!glass)
		return -ENOMEM;

	glass->lcd = lcd;
	fwnode_for_each_available_child_node(dev_fwnode(lcd->dev), node) {
		if (strstarts(fwnode_get_name(node), "digits"))
			ret = bu9xlcd_read_field(glass, node);
		else if (!strcmp(fwnode_get_name(node), "leds"))
			ret = bu9xlcd_read_icons(glass, node);
		if (ret) {
			fwnode_handle_put(node);
			break;
		}
	}
	kfree(glass);

	return ret;
}
