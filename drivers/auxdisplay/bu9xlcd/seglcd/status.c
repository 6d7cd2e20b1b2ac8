// SPDX-License-Identifier: GPL-2.0-only
/* The health of a display, as its chip driver reports it, and who is told of a change. */

#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/kobject.h>
#include <linux/spinlock.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "internal.h"

static const char * const seglcd_status_names[] = {
	[SEGLCD_STATUS_OK] = "ok",
	[SEGLCD_STATUS_BUS_ERROR] = "bus-error",
	[SEGLCD_STATUS_NO_POWER] = "no-power",
	[SEGLCD_STATUS_KEYS_STUCK] = "keys-stuck",
};

const char *seglcd_status_name(struct seglcd *lcd)
{
	return seglcd_status_names[READ_ONCE(lcd->status)];
}

static void seglcd_status_uevent(struct work_struct *work)
{
	struct seglcd *lcd = container_of(work, struct seglcd, uevent_work);
	char status[32];
	char *env[2] = { status, NULL };

	snprintf(status, sizeof(status), "STATUS=%s", seglcd_status_name(lcd));
	kobject_uevent_env(&lcd->dev.kobj, KOBJ_CHANGE, env);
}

static void seglcd_status_notify(struct seglcd *lcd)
{
	sysfs_notify_dirent(lcd->status_file);
	queue_work(SEGLCD_WORKQUEUE, &lcd->uevent_work);
}

/**
 * seglcd_set_status() - report the health of a display
 * @lcd: the glass, registered or not
 * @status: what the status file is to say. A change wakes poll() and sends a uevent.
 *
 * This does not sleep, and may be called from show().
 */
void seglcd_set_status(struct seglcd *lcd, enum seglcd_status status)
{
	unsigned long flags;

	spin_lock_irqsave(&lcd->irq_lock, flags);
	if (status != lcd->status) {
		WRITE_ONCE(lcd->status, status);
		if (lcd->status_file)
			seglcd_status_notify(lcd);
	}
	spin_unlock_irqrestore(&lcd->irq_lock, flags);
}
EXPORT_SYMBOL_GPL(seglcd_set_status);

void seglcd_status_init(struct seglcd *lcd)
{
	INIT_WORK(&lcd->uevent_work, seglcd_status_uevent);
}

/* Starts the notifications, once the device is added. A fault from before is announced now. */
void seglcd_status_watch(struct seglcd *lcd)
{
	struct kernfs_node *file = sysfs_get_dirent(lcd->dev.kobj.sd, "status");

	spin_lock_irq(&lcd->irq_lock);
	lcd->status_file = file;
	if (lcd->status != SEGLCD_STATUS_OK)
		seglcd_status_notify(lcd);
	spin_unlock_irq(&lcd->irq_lock);
}

/* Stops the notifications before the device is removed. The caller must put the returned file. */
struct kernfs_node *seglcd_status_unwatch(struct seglcd *lcd)
{
	struct kernfs_node *file = lcd->status_file;

	spin_lock_irq(&lcd->irq_lock);
	lcd->status_file = NULL;
	spin_unlock_irq(&lcd->irq_lock);

	cancel_work_sync(&lcd->uevent_work);

	return file;
}
