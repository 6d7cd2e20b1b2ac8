// SPDX-License-Identifier: GPL-2.0-only
/* Reads the nodes that describe the glass: its label, its text fields and its icons. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "claims.h"
#include "internal.h"
#include "text.h"

/* The kinds of node that make up a glass. */
enum seglcd_node {
	SEGLCD_CHIP,
	SEGLCD_FIELD,
	SEGLCD_DIGIT,
};

/* Warns of each property in @node that belongs in another kind of node. */
static void seglcd_check_places(struct device *dev, const struct fwnode_handle *node,
				enum seglcd_node kind)
{
	static const struct {
		const char *name;
		enum seglcd_node kind;
	} places[] = {
		{ "rohm,align", SEGLCD_FIELD },
		{ "rohm,colon", SEGLCD_DIGIT },
		{ "rohm,distinct-font", SEGLCD_FIELD },
		{ "rohm,dot", SEGLCD_DIGIT },
		{ "rohm,message", SEGLCD_FIELD },
		{ "rohm,minus", SEGLCD_FIELD },
		{ "rohm,overflow", SEGLCD_FIELD },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(places); i++)
		if (places[i].kind != kind && fwnode_property_present(node, places[i].name))
			dev_warn(dev, "%s: in %pfw, ignored, as it belongs in the node of a %s\n",
				 places[i].name, node,
				 places[i].kind == SEGLCD_FIELD ? "field" : "digit");
}

/* Leaves @value alone if the property is absent. */
static int seglcd_read_string(struct device *dev, const struct fwnode_handle *node,
			      const char *name, const char **value)
{
	if (!fwnode_property_present(node, name))
		return 0;

	if (fwnode_property_read_string_array(node, name, NULL, 0) != 1 ||
	    fwnode_property_read_string(node, name, value))
		return dev_err_probe(dev, -EINVAL, "%s: in %pfw, must be one string\n", name, node);

	return 0;
}

/* Returns the index of the property among @choices, of which the first is the default. */
static int seglcd_read_choice(struct device *dev, const struct fwnode_handle *node,
			      const char *name, const char * const *choices, size_t count)
{
	const char *value = choices[0];
	int ret;

	ret = seglcd_read_string(dev, node, name, &value);
	if (ret)
		return ret;

	ret = match_string(choices, count, value);
	if (ret < 0)
		return dev_err_probe(dev, -EINVAL, "%s: in %pfw, \"%s\" is none of its values\n",
				     name, node, value);

	return ret;
}

/* Reads the initial values of a field's sysfs files. */
static int seglcd_read_settings(struct seglcd_text *text, const struct fwnode_handle *field)
{
	struct device *dev = text->lcd->dev.parent;
	const char *message = "";
	int ret;

	ret = seglcd_read_choice(dev, field, "rohm,align", seglcd_align_names, SEGLCD_ALIGNS);
	if (ret < 0)
		return ret;

	text->line.align = ret;

	ret = seglcd_read_choice(dev, field, "rohm,overflow", seglcd_overflow_names,
				 SEGLCD_OVERFLOWS);
	if (ret < 0)
		return ret;

	text->line.overflow = ret;

	if (fwnode_property_present(field, "rohm,distinct-font"))
		seglcd_fonts_distinguish(&text->line.fonts);

	ret = seglcd_read_string(dev, field, "rohm,message", &message);
	if (ret)
		return ret;

	seglcd_lock(text->lcd);
	ret = seglcd_text_write(text, message, strlen(message));
	seglcd_unlock(text->lcd);
	if (ret)
		return dev_err_probe(dev, ret, "rohm,message: in %pfw, must be at most %d bytes\n",
				     field, SEGLCD_MAX_MESSAGE);

	return 0;
}

static int seglcd_read_digit(struct seglcd_claims *claims, const struct fwnode_handle *node,
			     struct seglcd_digit *digits, unsigned int num_digits)
{
	struct seglcd_digit *digit;
	u32 reg;
	int ret;

	if (fwnode_property_read_u32(node, "reg", &reg) || reg >= num_digits ||
	    digits[reg].num_strokes)
		return dev_err_probe(claims->lcd->dev.parent, -EINVAL,
				     "reg: in %pfw, the digits must be 0 to %u, once each\n",
				     node, num_digits - 1);

	seglcd_check_places(claims->lcd->dev.parent, node, SEGLCD_DIGIT);

	digit = &digits[reg];
	ret = seglcd_claim(claims, node, SEGLCD_STROKES, digit->strokes);
	if (ret < 0)
		return ret;

	digit->num_strokes = ret;

	ret = seglcd_claim(claims, node, SEGLCD_DOT, &digit->dot);
	if (ret < 0)
		return ret;

	ret = seglcd_claim(claims, node, SEGLCD_COLON, digit->colon);

	return min(ret, 0);
}

/* The name becomes a directory in sysfs. */
static bool seglcd_field_name_valid(const char *name)
{
	const char *rest = name + strlen("digits");

	return !*rest || (rest[0] == '-' && rest[1] &&
			  !rest[strspn(rest, "abcdefghijklmnopqrstuvwxyz0123456789-")]);
}

static int seglcd_read_field(struct seglcd_claims *claims, const struct fwnode_handle *field)
{
	const char *name = fwnode_get_name(field);
	struct device *dev = claims->lcd->dev.parent;
	struct seglcd_segment minus = { };
	struct seglcd_digit *digits;
	struct fwnode_handle *node;
	struct seglcd_text *text;
	unsigned int count = 0;
	int ret;

	if (!seglcd_field_name_valid(name))
		return dev_err_probe(dev, -EINVAL,
				     "%s: a field is digits, or digits- and then a-z, 0-9 or -\n",
				     name);

	seglcd_check_places(dev, field, SEGLCD_FIELD);

	fwnode_for_each_available_child_node(field, node)
		count++;
	if (!count || count > SEGLCD_MAX_DIGITS)
		return dev_err_probe(dev, -EINVAL, "%s: must have 1 to %d digits\n", name,
				     SEGLCD_MAX_DIGITS);

	digits = devm_kcalloc(dev, count, sizeof(*digits), GFP_KERNEL);
	if (!digits)
		return -ENOMEM;

	fwnode_for_each_available_child_node(field, node) {
		ret = seglcd_read_digit(claims, node, digits, count);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}

	ret = seglcd_claim(claims, field, SEGLCD_MINUS, &minus);
	if (ret < 0)
		return ret;

	text = seglcd_text_add(claims->lcd, name, digits, count, minus);
	if (!text)
		return -ENOMEM;

	return seglcd_read_settings(text, field);
}

static void seglcd_put_node(void *node)
{
	fwnode_handle_put(node);
}

/*
 * An LED device goes on using its node, that node's parent, and the name of its
 * default trigger. Keep them until unbinding, even if their overlay is removed.
 */
static int seglcd_keep_node(struct seglcd *lcd, struct fwnode_handle *node)
{
	return devm_add_action_or_reset(lcd->dev.parent, seglcd_put_node, fwnode_handle_get(node));
}

static int seglcd_read_icon(struct seglcd_claims *claims, struct fwnode_handle *node)
{
	struct seglcd_segment levels[SEGLCD_MAX_LEVELS], *kept;
	int count;

	count = seglcd_claim(claims, node, SEGLCD_LEVELS, levels);
	if (count < 0)
		return count;
	if (!IS_REACHABLE(CONFIG_LEDS_CLASS))
		return 0;

	kept = devm_kmemdup(claims->lcd->dev.parent, levels, count * sizeof(*kept), GFP_KERNEL);
	if (!kept)
		return -ENOMEM;

	return seglcd_icon_add(claims->lcd, node, kept, count);
}

static int seglcd_read_icons(struct seglcd_claims *claims, struct fwnode_handle *leds)
{
	struct fwnode_handle *node;
	int ret;

	ret = seglcd_keep_node(claims->lcd, leds);
	if (ret)
		return ret;

	fwnode_for_each_available_child_node(leds, node) {
		ret = seglcd_keep_node(claims->lcd, node) ?: seglcd_read_icon(claims, node);
		if (ret) {
			fwnode_handle_put(node);
			return ret;
		}
	}

	if (!IS_REACHABLE(CONFIG_LEDS_CLASS))
		dev_warn(claims->lcd->dev.parent,
			 "leds: ignored, as this kernel lacks CONFIG_LEDS_CLASS\n");

	return 0;
}

static int seglcd_read_child(struct seglcd_claims *claims, struct fwnode_handle *node)
{
	const char *name = fwnode_get_name(node);

	/* These nodes are for gpiolib, and for the driver of the bus that the chip is on. */
	if (fwnode_property_present(node, "gpio-hog") || !strcmp(name, "controller-data"))
		return 0;

	if (strstarts(name, "digits"))
		return seglcd_read_field(claims, node);
	if (!strcmp(name, "leds"))
		return seglcd_read_icons(claims, node);

	dev_warn(claims->lcd->dev.parent,
		 "%s: ignored, as this node is not named digits, digits-NAME or leds\n", name);

	return 0;
}

/* Reads the whole glass, and draws its first image. */
int seglcd_read_nodes(struct seglcd *lcd)
{
	struct device *dev = lcd->dev.parent;
	struct seglcd_claims *claims;
	struct fwnode_handle *node;
	int ret;

	ret = seglcd_read_string(dev, dev_fwnode(dev), "label", &lcd->label);
	if (ret)
		return ret;

	seglcd_check_places(dev, dev_fwnode(dev), SEGLCD_CHIP);

	claims = kzalloc(sizeof(*claims), GFP_KERNEL);
	if (!claims)
		return -ENOMEM;

	claims->lcd = lcd;
	fwnode_for_each_available_child_node(dev_fwnode(dev), node) {
		ret = seglcd_read_child(claims, node);
		if (ret) {
			fwnode_handle_put(node);
			break;
		}
	}
	kfree(claims);

	return ret;
}
