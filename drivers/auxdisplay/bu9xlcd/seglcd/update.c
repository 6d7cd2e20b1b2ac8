// SPDX-License-Identifier: GPL-2.0-only
/*
 * Passes the image to the chip driver: at once, from a work item, or when a hold ends.
 * During a hold, which hold_ms starts, the glass keeps its picture while drawing goes on.
 */

#include <linux/export.h>
#include <linux/hrtimer.h>
#include <linux/ktime.h>
#include <linux/list.h>
#include <linux/lockdep.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include "../compat.h"
#include "internal.h"

/*
 * Takes the glass's lock and applies the deferred drawings, so that the caller finds every
 * earlier write in the image.
 */
void seglcd_lock(struct seglcd *lcd)
{
	struct seglcd_drawing *drawing;
	LIST_HEAD(drawings);

	mutex_lock(&lcd->lock);

	spin_lock_irq(&lcd->irq_lock);
	list_splice_init(&lcd->deferred, &drawings);
	while (!list_empty(&drawings)) {
		drawing = list_first_entry(&drawings, struct seglcd_drawing, node);
		list_del_init(&drawing->node);

		spin_unlock_irq(&lcd->irq_lock);
		drawing->draw(drawing);
		spin_lock_irq(&lcd->irq_lock);
	}
	spin_unlock_irq(&lcd->irq_lock);
}

void seglcd_unlock(struct seglcd *lcd)
{
	mutex_unlock(&lcd->lock);
}

/* May be called in any context. All drawings that are waiting share one update. */
void seglcd_draw_later(struct seglcd *lcd, struct seglcd_drawing *drawing)
{
	unsigned long flags;

	spin_lock_irqsave(&lcd->irq_lock, flags);
	if (list_empty(&drawing->node))
		list_add_tail(&drawing->node, &lcd->deferred);
	spin_unlock_irqrestore(&lcd->irq_lock, flags);

	queue_work(SEGLCD_WORKQUEUE, &lcd->update_work);
}

/* Returns 0 if there is no hold. */
unsigned int seglcd_hold_left_ms(struct seglcd *lcd)
{
	s64 ns = ktime_to_ns(ktime_sub(lcd->hold_end, ktime_get()));

	lockdep_assert_held(&lcd->lock);

	return ns > 0 ? DIV_ROUND_UP_ULL(ns, NSEC_PER_MSEC) : 0;
}

/* Updates the glass. During a hold, it sends the held picture rather than the current image. */
int seglcd_send(struct seglcd *lcd)
{
	if (lcd->gone)
		return -ENODEV;

	if (!seglcd_hold_left_ms(lcd))
		memcpy(lcd->shown, lcd->image, sizeof(lcd->shown));

	return lcd->glass.show(lcd->glass.context, lcd->lamp_test ? lcd->mask : lcd->shown,
			       lcd->enable);
}

/* Updates the glass after something was drawn, unless there is a hold. */
int seglcd_show(struct seglcd *lcd)
{
	return seglcd_hold_left_ms(lcd) && !lcd->gone ? 0 : seglcd_send(lcd);
}

/* Writes @count pins of the image, from index @first, as one update. */
int seglcd_write_image(struct seglcd *lcd, const u8 *bytes, size_t first, size_t count)
{
	size_t i;
	int ret;

	seglcd_lock(lcd);
	for (i = 0; i < count; i++)
		lcd->image[first + i] = bytes[i] & lcd->mask[first + i];
	ret = seglcd_show(lcd);
	seglcd_unlock(lcd);

	return ret;
}

/* Holds the glass for @ms from now. 0 ends the hold, and returns the update's error. */
int seglcd_hold(struct seglcd *lcd, unsigned int ms)
{
	int ret = 0;

	seglcd_lock(lcd);
	if (ms) {
		/* An icon that was set just before belongs in the picture that is held. */
		if (memcmp(lcd->shown, lcd->image, sizeof(lcd->shown)))
			seglcd_show(lcd);

		/* An ordinary timer could be an eighth of its delay late. */
		lcd->hold_end = ktime_add_ms(ktime_get(), ms);
		hrtimer_start(&lcd->hold_timer, lcd->hold_end, HRTIMER_MODE_ABS);
	} else {
		lcd->hold_end = 0;
		hrtimer_cancel(&lcd->hold_timer);
		ret = seglcd_show(lcd);
	}
	seglcd_unlock(lcd);

	return ret;
}

/**
 * seglcd_end_hold() - show all that has been drawn, before the chip is suspended
 * @lcd: the glass
 *
 * This calls show(), so the caller must hold no lock which that takes.
 */
void seglcd_end_hold(struct seglcd *lcd)
{
	seglcd_hold(lcd, 0);
}
EXPORT_SYMBOL_GPL(seglcd_end_hold);

static enum hrtimer_restart seglcd_hold_expired(struct hrtimer *timer)
{
	struct seglcd *lcd = container_of(timer, struct seglcd, hold_timer);

	queue_work(SEGLCD_WORKQUEUE, &lcd->update_work);

	return HRTIMER_NORESTART;
}

/* An error is dropped here: the chip driver tries again, and reports it in the status. */
static void seglcd_update_work(struct work_struct *work)
{
	struct seglcd *lcd = container_of(work, struct seglcd, update_work);

	seglcd_lock(lcd);
	seglcd_show(lcd);
	seglcd_unlock(lcd);
}

void seglcd_update_init(struct seglcd *lcd)
{
	INIT_LIST_HEAD(&lcd->deferred);
	INIT_WORK(&lcd->update_work, seglcd_update_work);
	hrtimer_setup(&lcd->hold_timer, seglcd_hold_expired, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
}

/* Call this once nothing can start a hold or defer a drawing any more. */
void seglcd_update_stop(struct seglcd *lcd)
{
	hrtimer_cancel(&lcd->hold_timer);
	cancel_work_sync(&lcd->update_work);
}
