/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the glass half share. No chip driver includes this. */
#ifndef SEGLCD_INTERNAL_H
#define SEGLCD_INTERNAL_H

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/seglcd.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "logic/image.h"

/* Freezable, so that nothing scrolls or blinks while the system is asleep. */
#define SEGLCD_WORKQUEUE	system_freezable_power_efficient_wq

struct fwnode_handle;

/**
 * struct seglcd - one glass
 * @dev: the class device. An open file holds a reference to it, and so can keep
 *	this structure after unbinding, but nothing that it points to.
 * @cdev: /dev/seglcdN
 * @glass: what the chip driver said; it and all down to @icons are fixed after probe
 * @mask: our copy of its mask
 * @label: from the chip's node, or NULL
 * @fields: the text fields
 * @icons: the icons and bars
 * @blink_work: pending only while something blinks and may move
 * @lock: guards the members below, the text fields and the icons, and is held while
 *	the chip driver shows an image
 * @blinkers: the fields and icons that blink
 * @image: what is wanted; it has no bit outside @mask
 * @enable: the user wants the glass to show it
 * @running: from registering until unbinding or shutdown
 * @gone: the chip driver is unbound
 */
struct seglcd {
	struct device dev;
	struct cdev cdev;

	struct seglcd_glass glass;
	u8 mask[SEGLCD_MAX_PINS];
	const char *label;
	struct list_head fields;
	struct list_head icons;
	struct delayed_work blink_work;

	struct mutex lock; /* for all below */
	struct list_head blinkers;
	u8 image[SEGLCD_MAX_PINS];
	bool enable;
	bool running;
	bool gone;
};

static inline struct seglcd *to_seglcd(struct device *dev)
{
	return container_of(dev, struct seglcd, dev);
}

/* Whether text scrolls and things blink. seglcd_restart_animation() applies a change. */
static inline bool seglcd_animated(const struct seglcd *lcd)
{
	return lcd->running && lcd->enable;
}

/* update.c */
int seglcd_show(struct seglcd *lcd);
int seglcd_write_image(struct seglcd *lcd, const u8 *bytes, size_t first, size_t count);

/* number.c */
#define SEGLCD_MINORS	256

int seglcd_number_get(struct device *parent);
void seglcd_number_put(unsigned int number);

/* file.c */
extern const struct file_operations seglcd_fops;

/* sysfs.c */
extern const struct attribute_group seglcd_group;

/* nodes.c */
int seglcd_read_nodes(struct seglcd *lcd);

/* icons.c */
#if IS_REACHABLE(CONFIG_LEDS_CLASS)
int seglcd_icon_add(struct seglcd *lcd, struct fwnode_handle *node,
		    const struct seglcd_segment *segments, unsigned int count);
int seglcd_icons_register(struct seglcd *lcd);
#else
static inline int seglcd_icon_add(struct seglcd *lcd, struct fwnode_handle *node,
				  const struct seglcd_segment *segments, unsigned int count)
{
	return 0;
}

static inline int seglcd_icons_register(struct seglcd *lcd) { return 0; }
#endif

#endif
