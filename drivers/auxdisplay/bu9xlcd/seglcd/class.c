// SPDX-License-Identifier: GPL-2.0-only
/* The seglcd class, and how a glass is created, registered and removed. */

#include <linux/device.h>
#include <linux/export.h>
#include <linux/init.h>
#include <linux/seglcd.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "blink.h"
#include "internal.h"
#include "text.h"

static void seglcd_set_running(struct seglcd *lcd, bool running)
{
	lcd->running = running;
	seglcd_restart_animation(lcd);
}

/*
 * The chip driver shuts down next, and may leave the image on the glass. So stop blinking
 * in the lit half.
 */
static int seglcd_shutdown(struct device *dev)
{
	struct seglcd *lcd = to_seglcd(dev);

	seglcd_lock(lcd);
	/* This is called even if an unbind has just finished, and freed the fields. */
	if (!lcd->gone)
		seglcd_set_running(lcd, false);
	seglcd_unlock(lcd);
	seglcd_end_hold(lcd);

	return 0;
}

static struct class seglcd_class = {
	.name = "seglcd",
	.shutdown_pre = seglcd_shutdown,
};

/* Returns "seglcdN". */
const char *seglcd_name(const struct seglcd *lcd)
{
	return dev_name(&lcd->dev);
}
EXPORT_SYMBOL_GPL(seglcd_name);

/* Returns the chip driver's context, for the files of its own group. */
void *seglcd_context(struct device *dev)
{
	return to_seglcd(dev)->glass.context;
}
EXPORT_SYMBOL_GPL(seglcd_context);

static void seglcd_release(struct device *dev)
{
	struct seglcd *lcd = to_seglcd(dev);

	mutex_destroy(&lcd->lock);
	kfree(lcd);
}

/* The number is free at once, so a rebind gets it back even if a file is still open. */
static void seglcd_put(void *data)
{
	struct seglcd *lcd = data;

	seglcd_number_put(lcd->number);
	put_device(&lcd->dev);
}

static struct seglcd *seglcd_alloc(struct device *parent)
{
	struct seglcd *lcd;
	int number, ret;

	lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return ERR_PTR(-ENOMEM);

	number = seglcd_number_get(parent);
	if (number < 0) {
		kfree(lcd);
		return ERR_PTR(number);
	}

	lcd->number = number;
	mutex_init(&lcd->lock);
	spin_lock_init(&lcd->irq_lock);
	INIT_LIST_HEAD(&lcd->fields);
	INIT_LIST_HEAD(&lcd->icons);
	seglcd_update_init(lcd);
	seglcd_status_init(lcd);
	seglcd_blink_init(lcd);

	device_initialize(&lcd->dev);
	lcd->dev.class = &seglcd_class;
	lcd->dev.parent = parent;
	lcd->dev.release = seglcd_release;

	ret = devm_add_action_or_reset(parent, seglcd_put, lcd);
	if (ret)
		return ERR_PTR(ret);

	ret = dev_set_name(&lcd->dev, "seglcd%d", number);
	if (ret)
		return ERR_PTR(ret);

	return lcd;
}

/**
 * devm_seglcd_create() - name a glass, and read the nodes that describe it
 * @parent: the chip's device; the nodes are children of its node
 * @glass: the description of the glass, which is copied along with the mask
 *
 * The glass's show() is called once, with the first image. So a chip that is
 * started after this call can show that image from the start.
 *
 * Return: the glass, which user space does not see yet, or an error pointer.
 */
struct seglcd *devm_seglcd_create(struct device *parent, const struct seglcd_glass *glass)
{
	struct seglcd *lcd;
	int ret;

	if (glass->pins > SEGLCD_MAX_PINS || glass->commons > SEGLCD_MAX_COMMONS)
		return ERR_PTR(-EINVAL);

	lcd = seglcd_alloc(parent);
	if (IS_ERR(lcd))
		return lcd;

	lcd->glass = *glass;
	lcd->glass.mask = memcpy(lcd->mask, glass->mask, glass->pins);
	lcd->enable = true;

	ret = seglcd_read_nodes(lcd);
	if (ret)
		return ERR_PTR(ret);

	seglcd_lock(lcd);
	ret = seglcd_show(lcd);
	seglcd_unlock(lcd);

	return ret ? ERR_PTR(ret) : lcd;
}
EXPORT_SYMBOL_GPL(devm_seglcd_create);

/* Returns the list of the device's groups: ours, one for each field, and the chip driver's. */
static const struct attribute_group **seglcd_groups(struct seglcd *lcd)
{
	const struct attribute_group **groups;
	struct seglcd_text *text;
	unsigned int count = 0;

	list_for_each_entry(text, &lcd->fields, node)
		count++;

	groups = devm_kcalloc(lcd->dev.parent, count + 3, sizeof(*groups), GFP_KERNEL);
	if (!groups)
		return NULL;

	count = 0;
	groups[count++] = &seglcd_group;
	list_for_each_entry(text, &lcd->fields, node) {
		groups[count] = seglcd_text_group(text);
		if (!groups[count++])
			return NULL;
	}
	groups[count] = lcd->glass.group;

	return groups;
}

static void seglcd_set_gone(struct seglcd *lcd)
{
	seglcd_lock(lcd);
	WRITE_ONCE(lcd->gone, true);
	seglcd_set_running(lcd, false);
	seglcd_unlock(lcd);
}

/* This runs after the files and the icons are removed, so nothing queues the works again. */
static void seglcd_stop(void *data)
{
	struct seglcd *lcd = data;

	seglcd_set_gone(lcd);
	cancel_delayed_work_sync(&lcd->blink_work);
	seglcd_update_stop(lcd);
}

static void seglcd_unregister(void *data)
{
	struct seglcd *lcd = data;
	struct kernfs_node *status = seglcd_status_unwatch(lcd);

	seglcd_file_remove(lcd);

	/* sysfs would leave a poll() on a removed file waiting for ever. */
	sysfs_notify_dirent(status);
	sysfs_put(status);
	seglcd_text_unwatch(lcd);

	/* The icons are removed next, one by one. Their triggers need not keep the bus busy. */
	seglcd_set_gone(lcd);
}

/**
 * devm_seglcd_register() - make a glass and its icons visible to user space
 * @lcd: from devm_seglcd_create(); its chip must be running
 *
 * Return: 0 or an error.
 */
int devm_seglcd_register(struct seglcd *lcd)
{
	struct device *parent = lcd->dev.parent;
	int ret;

	ret = devm_add_action_or_reset(parent, seglcd_stop, lcd);
	if (ret)
		return ret;

	seglcd_lock(lcd);
	seglcd_set_running(lcd, true);
	seglcd_unlock(lcd);

	ret = IS_REACHABLE(CONFIG_LEDS_CLASS) ? seglcd_icons_register(lcd) : 0;
	if (ret)
		return ret;

	/* The device adds these itself, so that every file is there when udev hears of it. */
	lcd->dev.groups = seglcd_groups(lcd);
	if (!lcd->dev.groups)
		return -ENOMEM;

	ret = seglcd_file_add(lcd);
	if (ret)
		return ret;

	seglcd_status_watch(lcd);
	seglcd_text_watch(lcd);

	return devm_add_action_or_reset(parent, seglcd_unregister, lcd);
}
EXPORT_SYMBOL_GPL(devm_seglcd_register);

int __init seglcd_class_init(void)
{
	int ret;

	ret = seglcd_file_init();
	if (ret)
		return ret;

	ret = class_register(&seglcd_class);
	if (ret)
		seglcd_file_exit();

	return ret;
}

void seglcd_class_exit(void)
{
	class_unregister(&seglcd_class);
	seglcd_file_exit();
}
