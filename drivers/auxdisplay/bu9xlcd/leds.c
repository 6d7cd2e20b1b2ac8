// SPDX-License-Identifier: GPL-2.0-only
/* Icons: an LED device for each single segment. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/leds.h>
#include <linux/list.h>
#include <linux/property.h>

#include "bu9xlcd.h"

struct bu9xlcd_icon {
	struct led_classdev led;
	struct bu9xlcd *lcd;
	struct bu9xlcd_segment segment;
};

static int bu9xlcd_icon_set(struct led_classdev *led, enum led_brightness brightness)
{
	struct bu9xlcd_icon *icon = container_of(led, struct bu9xlcd_icon, led);
	struct bu9xlcd *lcd = icon->lcd;
	int ret = 0;

	mutex_lock(&lcd->lock);
	bu9xlcd_image_set(lcd->state.image, icon->segment, brightness);
	/* The LED core logs every error, and a trigger would go on causing them. */
	if (!bu9xlcd_stalled(lcd))
		ret = bu9xlcd_commit(lcd);
	mutex_unlock(&lcd->lock);

	return ret;
}

/* The LED core flushes its work before it removes the files that queue more. */
static void bu9xlcd_icon_close(void *data)
{
	struct led_classdev *led = data;

	mutex_lock(&led->led_access);
	led_sysfs_disable(led);
	mutex_unlock(&led->led_access);
}

static int bu9xlcd_icon_register(struct bu9xlcd *lcd, struct fwnode_handle *node,
				 struct bu9xlcd_segment segment)
{
	struct led_init_data init = { .fwnode = node };
	struct bu9xlcd_icon *icon;
	int ret;

	icon = devm_kzalloc(lcd->dev, sizeof(*icon), GFP_KERNEL);
	if (!icon)
		return -ENOMEM;

	icon->lcd = lcd;
	icon->segment = segment;
	icon->led.max_brightness = 1;
	icon->led.brightness_set_blocking = bu9xlcd_icon_set;

	/* "keep" is off too: the chip cannot be read, and probe has cleared it. */
	icon->led.brightness = !fwnode_property_match_string(node, "default-state", "on");
	ret = bu9xlcd_icon_set(&icon->led, icon->led.brightness) ?:
	      devm_led_classdev_register_ext(lcd->dev, &icon->led, &init) ?:
	      devm_add_action(lcd->dev, bu9xlcd_icon_close, &icon->led);
	if (ret)
		return dev_err_probe(lcd->dev, ret, "leds: cannot add %pfw\n", node);

	return 0;
}

int bu9xlcd_leds_register(struct bu9xlcd *lcd)
{
	struct bu9xlcd_icon_node *node;
	int ret;

	list_for_each_entry(node, &lcd->icons, list) {
		ret = bu9xlcd_icon_register(lcd, node->fwnode, node->segment);
		if (ret)
			return ret;
	}

	return 0;
}
