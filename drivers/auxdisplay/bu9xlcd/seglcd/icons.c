// SPDX-License-Identifier: GPL-2.0-only
/* Icons: an LED device for a single segment, or for a bar of them. */

#include <linux/async.h>
#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/kmod.h>
#include <linux/leds.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/string.h>
#include <uapi/linux/uleds.h>

#include "blink.h"
#include "internal.h"

/**
 * struct seglcd_icon - an icon or a bar
 * @led: its LED device
 * @lcd: the glass
 * @node: in the glass's list of icons
 * @fwnode: its node
 * @segments: its segments, from the lowest level up
 * @count: the number of @segments
 * @drawing: puts a new brightness in the image
 * @blinker: blinks it under the "timer" trigger; guarded by the glass's lock
 * @level: how many segments are lit, except in the dark half of a blink
 * @blink_level: the last @level at which it blinked, for when blinking starts again
 * @blinking: it should blink. @drawing stops @blinker once this is false.
 *
 * The last three are set in any context, with no lock.
 */
struct seglcd_icon {
	struct led_classdev led;
	struct seglcd *lcd;
	struct list_head node;
	struct fwnode_handle *fwnode;
	const struct seglcd_segment *segments;
	unsigned int count;

	struct seglcd_drawing drawing;
	struct seglcd_blinker blinker;
	unsigned int level;
	unsigned int blink_level;
	bool blinking;
};

static struct seglcd_icon *to_seglcd_icon(struct led_classdev *led)
{
	return container_of(led, struct seglcd_icon, led);
}

static void seglcd_icon_paint(struct seglcd_blinker *blinker)
{
	struct seglcd_icon *icon = container_of(blinker, struct seglcd_icon, blinker);
	unsigned int i, level = blinker->dark ? 0 : READ_ONCE(icon->level);

	for (i = 0; i < icon->count; i++)
		seglcd_image_set(icon->lcd->image, icon->segments[i], i < level);
}

static void seglcd_icon_draw(struct seglcd_drawing *drawing)
{
	struct seglcd_icon *icon = container_of(drawing, struct seglcd_icon, drawing);

	if (!READ_ONCE(icon->blinking))
		seglcd_blink_stop(&icon->blinker);
	seglcd_icon_paint(&icon->blinker);
}

/*
 * This does not sleep, so the LED core calls it at once rather than from a work for
 * each LED. As with the core's own blinking, 0 ends a blink and another brightness
 * changes its level.
 */
static void seglcd_icon_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct seglcd_icon *icon = to_seglcd_icon(led);

	WRITE_ONCE(icon->level, brightness);
	if (!brightness)
		WRITE_ONCE(icon->blinking, false);
	else if (READ_ONCE(icon->blinking))
		WRITE_ONCE(icon->blink_level, brightness);

	seglcd_draw_later(icon->lcd, &icon->drawing);
}

/* The brightness follows the blink. This takes no lock, as a trigger may ask in any context. */
static enum led_brightness seglcd_icon_get(struct led_classdev *led)
{
	struct seglcd_icon *icon = to_seglcd_icon(led);

	if (!READ_ONCE(icon->blinking))
		return led->brightness;

	return READ_ONCE(icon->blinker.dark) ? LED_OFF : READ_ONCE(icon->level);
}

#ifdef CONFIG_LEDS_TRIGGERS
static bool seglcd_icon_on_timer(struct led_classdev *led)
{
	return led->trigger && !strcmp(led->trigger->name, "timer");
}

/* Whether the device tree names a trigger that the LED core did not find. */
static bool seglcd_icon_lacks_trigger(struct led_classdev *led)
{
	return !READ_ONCE(led->trigger) && led->default_trigger &&
	       strcmp(led->default_trigger, "none");
}
#else
static bool seglcd_icon_on_timer(struct led_classdev *led) { return false; }
static bool seglcd_icon_lacks_trigger(struct led_classdev *led) { return false; }
#endif

static int seglcd_icon_blink(struct led_classdev *led, unsigned long *on_ms, unsigned long *off_ms)
{
	struct seglcd_icon *icon = to_seglcd_icon(led);
	unsigned int level;

	/* Other triggers may call in atomic context. The LED core then blinks for them. */
	if (!seglcd_icon_on_timer(led))
		return -EINVAL;

	if (!*on_ms && !*off_ms) {
		*on_ms = SEGLCD_BLINK_MS;
		*off_ms = SEGLCD_BLINK_MS;
	}

	seglcd_lock(icon->lcd);
	level = READ_ONCE(icon->level) ?: READ_ONCE(icon->blink_level);
	WRITE_ONCE(icon->blink_level, level);
	led->brightness = *on_ms ? level : 0;
	WRITE_ONCE(icon->level, led->brightness);
	WRITE_ONCE(icon->blinking, *on_ms && *off_ms);
	led->blink_delay_on = *on_ms;
	led->blink_delay_off = *off_ms;

	if (*on_ms && *off_ms)
		seglcd_blink_start(&icon->blinker, min_t(unsigned long, *on_ms, INT_MAX),
				   min_t(unsigned long, *off_ms, INT_MAX));
	seglcd_icon_draw(&icon->drawing);
	seglcd_show(icon->lcd);
	seglcd_unlock(icon->lcd);

	return 0;
}

/* Reads the properties of the LED binding that the LED core leaves to a driver. */
static int seglcd_icon_read(struct seglcd_icon *icon)
{
	static const char * const unsupported[] = {
		"active-low", "inactive-high-impedance", "panic-indicator"
	};
	static const char * const states[] = { "on", "off", "keep" };
	const struct fwnode_handle *node = icon->fwnode;
	struct device *dev = icon->lcd->dev.parent;
	u32 max = icon->count, level = icon->count;
	const char *label, *state = "off";
	unsigned int i;

	if (!fwnode_property_read_string(node, "label", &label) && !*label)
		return dev_err_probe(dev, -EINVAL, "label: in %pfw, must not be empty\n", node);

	for (i = 0; i < ARRAY_SIZE(unsupported); i++)
		if (fwnode_property_present(node, unsupported[i]))
			dev_warn(dev, "%s: in %pfw, ignored, as an icon cannot do that\n",
				 unsupported[i], node);

	fwnode_property_read_u32(node, "max-brightness", &max);
	if (!max || max > icon->count) {
		dev_warn(dev, "max-brightness: in %pfw, ignored, as it is not from 1 to %u\n",
			 node, icon->count);
		max = icon->count;
	}
	icon->led.max_brightness = max;
	icon->blink_level = max;

	/* "keep" is off too: what the glass showed before cannot be read. */
	fwnode_property_read_string(node, "default-state", &state);
	if (match_string(states, ARRAY_SIZE(states), state) < 0)
		dev_warn(dev, "default-state: in %pfw, ignored, as it is not on, off or keep\n",
			 node);

	fwnode_property_read_u32(node, "default-brightness", &level);
	if (!strcmp(state, "on"))
		icon->level = min(level, max);

	return 0;
}

/* Adds an icon and draws its default state. @node and @segments must stay valid until unbind. */
int seglcd_icon_add(struct seglcd *lcd, struct fwnode_handle *node,
		    const struct seglcd_segment *segments, unsigned int count)
{
	struct seglcd_icon *icon;
	int ret;

	icon = devm_kzalloc(lcd->dev.parent, sizeof(*icon), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;

	icon->lcd = lcd;
	icon->fwnode = node;
	icon->segments = segments;
	icon->count = count;
	icon->drawing.draw = seglcd_icon_draw;
	INIT_LIST_HEAD(&icon->drawing.node);
	seglcd_blinker_init(&icon->blinker, lcd, seglcd_icon_paint);
	list_add_tail(&icon->node, &lcd->icons);

	ret = seglcd_icon_read(icon);
	if (ret)
		return ret;

	seglcd_icon_paint(&icon->blinker);

	return 0;
}

/*
 * When it unregisters an LED, the core flushes the LED's work first and removes its
 * files later. A write in between could queue the work again, so refuse writes.
 */
static void seglcd_icon_close(void *data)
{
	struct led_classdev *led = data;

	mutex_lock(&led->led_access);
	led_sysfs_disable(led);
	mutex_unlock(&led->led_access);
}

static void seglcd_icon_remove_node(void *node)
{
	fwnode_remove_software_node(node);
}

/*
 * Returns the node for the LED core to read. That is normally the icon's own. In two
 * cases it is a software node that overrides some of the icon's properties:
 *
 * - sysfs turns a "/" in a name into "!", but the core looks for the name as it was
 *   written. It would miss that "A/C" is taken, and fail rather than rename the LED.
 * - Newer kernels accept any max-brightness, even one beyond the icon's segments.
 */
static struct fwnode_handle *seglcd_icon_node(struct seglcd_icon *icon)
{
	struct led_init_data init = { .fwnode = icon->fwnode };
	struct device *dev = icon->lcd->dev.parent;
	struct property_entry properties[3] = { };
	u32 max = icon->led.max_brightness;
	char name[LED_MAX_NAME_SIZE];
	struct fwnode_handle *node;
	int ret;

	ret = led_compose_name(dev, &init, name);
	if (ret)
		return ERR_PTR(ret);

	fwnode_property_read_u32(icon->fwnode, "max-brightness", &max);
	if (!strchr(name, '/') && max == icon->led.max_brightness)
		return icon->fwnode;

	strreplace(name, '/', '!');
	properties[0] = PROPERTY_ENTRY_STRING("label", name);
	properties[1] = PROPERTY_ENTRY_U32("max-brightness", icon->led.max_brightness);
	node = fwnode_create_software_node(properties, NULL);
	if (IS_ERR(node))
		return node;

	node->secondary = icon->fwnode;
	ret = devm_add_action_or_reset(dev, seglcd_icon_remove_node, node);

	return ret ? ERR_PTR(ret) : node;
}

/* Most triggers have no module alias, so the LED core cannot load them itself. */
static void seglcd_load_trigger(const char *name)
{
	/* An asynchronous probe must not wait for a module. */
	if (current_is_async())
		request_module_nowait("ledtrig-%s", name);
	else
		request_module("ledtrig-%s", name);
}

static int seglcd_icon_register(struct seglcd_icon *icon)
{
	struct led_init_data init = { .fwnode = seglcd_icon_node(icon) };
	struct device *dev = icon->lcd->dev.parent;
	struct led_classdev *led = &icon->led;
	int ret;

	led->brightness = icon->level;
	led->brightness_set = seglcd_icon_set;
	led->brightness_get = seglcd_icon_get;
	led->blink_set = seglcd_icon_blink;

	ret = PTR_ERR_OR_ZERO(init.fwnode) ?: devm_led_classdev_register_ext(dev, led, &init);
	if (ret)
		return dev_err_probe(dev, ret, "leds: cannot add %pfw\n", icon->fwnode);

	/* Consumers find an LED by its real node. */
	device_set_node(led->dev, icon->fwnode);

	if (seglcd_icon_lacks_trigger(led))
		seglcd_load_trigger(led->default_trigger);

	return devm_add_action_or_reset(dev, seglcd_icon_close, led);
}

int seglcd_icons_register(struct seglcd *lcd)
{
	struct seglcd_icon *icon;
	int ret;

	/* Programs make an icon blink with the timer trigger, so load it now. */
	if (IS_MODULE(CONFIG_LEDS_TRIGGER_TIMER) && !list_empty(&lcd->icons))
		seglcd_load_trigger("timer");

	list_for_each_entry(icon, &lcd->icons, node) {
		ret = seglcd_icon_register(icon);
		if (ret)
			return ret;
	}

	return 0;
}
