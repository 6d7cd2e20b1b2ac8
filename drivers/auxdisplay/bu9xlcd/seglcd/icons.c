// SPDX-License-Identifier: GPL-2.0-only
/* Icons: an LED device for a single segment, or for a bar of them. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/leds.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/string.h>

#include "blink.h"
#include "internal.h"

/**
 * struct seglcd_icon - an icon or a bar
 * @led: its LED device
 * @lcd: the glass
 * @node: in the glass's list of icons
 * @fwnode: lives as long as the chip's node
 * @segments: from the lowest level
 * @count: how many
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

static bool seglcd_icon_on_timer(struct led_classdev *led)
{
#ifdef CONFIG_LEDS_TRIGGERS
	return led->trigger && !strcmp(led->trigger->name, "timer");
#else
	return false;
#endif
}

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

/* Draws the icon's default state. @segments must last as long as the binding. */
int seglcd_icon_add(struct seglcd *lcd, struct fwnode_handle *node,
		    const struct seglcd_segment *segments, unsigned int count)
{
	struct seglcd_icon *icon;

	icon = devm_kzalloc(lcd->dev.parent, sizeof(*icon), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;

	icon->lcd = lcd;
	icon->fwnode = node;
	icon->segments = segments;
	icon->count = count;
	icon->blink_level = count;
	icon->drawing.draw = seglcd_icon_draw;
	INIT_LIST_HEAD(&icon->drawing.node);
	seglcd_blinker_init(&icon->blinker, lcd, seglcd_icon_paint);
	list_add_tail(&icon->node, &lcd->icons);

	/* "keep" is off too: what the glass showed before cannot be read. */
	if (!fwnode_property_match_string(node, "default-state", "on"))
		icon->level = count;
	seglcd_icon_paint(&icon->blinker);

	return 0;
}

/* The LED core flushes its work before it removes the files that queue more. */
static void seglcd_icon_close(void *data)
{
	struct led_classdev *led = data;

	mutex_lock(&led->led_access);
	led_sysfs_disable(led);
	mutex_unlock(&led->led_access);
}

static int seglcd_icon_register(struct seglcd_icon *icon)
{
	struct led_init_data init = { .fwnode = icon->fwnode };
	struct device *dev = icon->lcd->dev.parent;
	int ret;

	icon->led.brightness = icon->level;
	icon->led.max_brightness = icon->count;
	icon->led.brightness_set = seglcd_icon_set;
	icon->led.brightness_get = seglcd_icon_get;
	icon->led.blink_set = seglcd_icon_blink;

	ret = devm_led_classdev_register_ext(dev, &icon->led, &init);
	if (ret)
		return dev_err_probe(dev, ret, "leds: cannot add %pfw\n", icon->fwnode);

	return devm_add_action_or_reset(dev, seglcd_icon_close, &icon->led);
}

int seglcd_icons_register(struct seglcd *lcd)
{
	struct seglcd_icon *icon;
	int ret;

	list_for_each_entry(icon, &lcd->icons, node) {
		ret = seglcd_icon_register(icon);
		if (ret)
			return ret;
	}

	return 0;
}
