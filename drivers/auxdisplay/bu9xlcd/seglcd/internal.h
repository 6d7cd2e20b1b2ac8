/* SPDX-License-Identifier: GPL-2.0-only */
/* Shared by the files in seglcd/. No chip driver includes this. */
#ifndef SEGLCD_INTERNAL_H
#define SEGLCD_INTERNAL_H

#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/seglcd.h>
#include <linux/spinlock.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "logic/image.h"

/* Freezable, so that nothing scrolls or blinks while the system is asleep. */
#define SEGLCD_WORKQUEUE	system_freezable_power_efficient_wq

struct fwnode_handle;
struct kernfs_node;

/**
 * struct seglcd - one glass
 * @dev: the class device. An open file holds a reference to it, so this structure
 *	can outlive an unbind. The memory that it points to does not.
 * @number: the N of seglcdN
 * @glass: the chip driver's description. The members from here to @icons are fixed
 *	after probe.
 * @mask: our copy of the mask of @glass
 * @label: from the chip's node, or NULL
 * @fields: the text fields
 * @icons: the icons and bars
 * @blink_work: pending only while something blinks
 * @update_work: shows the image after a deferred drawing, or when a hold has run out
 * @hold_timer: queues @update_work at @hold_end
 * @uevent_work: tells udev of a new @status
 * @irq_lock: guards the next three members, which are used where @lock cannot be taken
 * @deferred: the drawings that are not yet in @image
 * @status: what the chip driver last reported
 * @status_file: for waking poll(); NULL unless the device is registered
 * @lock: guards the members below, the text fields and the icons, and is held while
 *	the chip driver shows an image. Take it with seglcd_lock().
 * @blinkers: the fields and icons that blink
 * @image: what has been drawn; it has no bit outside @mask
 * @shown: @image as of the last update. It falls behind during a hold.
 * @hold_end: until this time, hold_ms keeps changes of @image off the glass
 * @enable: the value of the enable file
 * @lamp_test: the value of the lamp_test file
 * @running: true from registering until unbinding or shutdown
 * @gone: unbinding has begun, and the chip driver is not called again
 */
struct seglcd {
	struct device dev;
	unsigned int number;

	struct seglcd_glass glass;
	u8 mask[SEGLCD_MAX_PINS];
	const char *label;
	struct list_head fields;
	struct list_head icons;

	struct delayed_work blink_work;
	struct work_struct update_work;
	struct hrtimer hold_timer;
	struct work_struct uevent_work;

	spinlock_t irq_lock; /* for the next three */
	struct list_head deferred;
	enum seglcd_status status;
	struct kernfs_node *status_file;

	struct mutex lock; /* for all below */
	struct list_head blinkers;
	u8 image[SEGLCD_MAX_PINS];
	u8 shown[SEGLCD_MAX_PINS];
	ktime_t hold_end;
	bool enable;
	bool lamp_test;
	bool running;
	bool gone;
};

/**
 * struct seglcd_drawing - a change of the image that is asked for in atomic context
 * @node: in the glass's list of deferred drawings, and otherwise empty
 * @draw: makes the change, under the glass's lock
 */
struct seglcd_drawing {
	struct list_head node;
	void (*draw)(struct seglcd_drawing *drawing);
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
void seglcd_update_init(struct seglcd *lcd);
void seglcd_update_stop(struct seglcd *lcd);
void seglcd_lock(struct seglcd *lcd);
void seglcd_unlock(struct seglcd *lcd);
void seglcd_draw_later(struct seglcd *lcd, struct seglcd_drawing *drawing);
int seglcd_send(struct seglcd *lcd);
int seglcd_show(struct seglcd *lcd);
int seglcd_hold(struct seglcd *lcd, unsigned int ms);
unsigned int seglcd_hold_left_ms(struct seglcd *lcd);
int seglcd_write_image(struct seglcd *lcd, const u8 *bytes, size_t first, size_t count);

/* status.c */
void seglcd_status_init(struct seglcd *lcd);
const char *seglcd_status_name(struct seglcd *lcd);
void seglcd_status_watch(struct seglcd *lcd);
struct kernfs_node *seglcd_status_unwatch(struct seglcd *lcd);

/* number.c */
#define SEGLCD_MINORS	256

int seglcd_number_get(struct device *parent);
void seglcd_number_put(unsigned int number);

/* file.c */
int seglcd_file_init(void);
void seglcd_file_exit(void);
int seglcd_file_add(struct seglcd *lcd);
void seglcd_file_remove(struct seglcd *lcd);

/* sysfs.c */
extern const struct attribute_group seglcd_group;

/* nodes.c */
int seglcd_read_nodes(struct seglcd *lcd);

/* icons.c, which is built only if IS_REACHABLE(CONFIG_LEDS_CLASS) */
int seglcd_icon_add(struct seglcd *lcd, struct fwnode_handle *node,
		    const struct seglcd_segment *segments, unsigned int count);
int seglcd_icons_register(struct seglcd *lcd);

#endif
