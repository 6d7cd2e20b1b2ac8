// SPDX-License-Identifier: GPL-2.0-only
/*
 * One work for all that blinks on a glass. A blinker takes its phase from another
 * of the same rate, and from then on they fall due together.
 *
 * A half is timed from when it began, not from a fixed grid: a timer may be an
 * eighth of its delay late, which would swallow a short flash after a long gap.
 */

#include <linux/jiffies.h>
#include <linux/list.h>
#include <linux/lockdep.h>
#include <linux/minmax.h>
#include <linux/workqueue.h>

#include "blink.h"
#include "internal.h"

static void seglcd_blink_schedule(struct seglcd *lcd)
{
	long delay = MAX_JIFFY_OFFSET;
	struct seglcd_blinker *blinker;

	if (!seglcd_animated(lcd) || list_empty(&lcd->blinkers)) {
		cancel_delayed_work(&lcd->blink_work);
		return;
	}

	list_for_each_entry(blinker, &lcd->blinkers, node)
		delay = min_t(long, delay, blinker->due - jiffies);

	mod_delayed_work(SEGLCD_WORKQUEUE, &lcd->blink_work, max(delay, 0L));
}

/* Paints each blinker whose half is over, and returns whether there was one. */
static bool seglcd_blink_turn(struct seglcd *lcd)
{
	struct seglcd_blinker *blinker;
	unsigned long now = jiffies;
	bool turned = false;

	list_for_each_entry(blinker, &lcd->blinkers, node) {
		if (time_before(now, blinker->due))
			continue;

		blinker->dark = !blinker->dark;
		blinker->due = now + (blinker->dark ? blinker->off : blinker->on);
		blinker->paint(blinker);
		turned = true;
	}

	return turned;
}

static void seglcd_blink_work(struct work_struct *work)
{
	struct seglcd *lcd = container_of(work, struct seglcd, blink_work.work);

	mutex_lock(&lcd->lock);
	if (seglcd_animated(lcd) && seglcd_blink_turn(lcd))
		seglcd_show(lcd);
	seglcd_blink_schedule(lcd);
	mutex_unlock(&lcd->lock);
}

void seglcd_blink_init(struct seglcd *lcd)
{
	INIT_LIST_HEAD(&lcd->blinkers);
	INIT_DELAYED_WORK(&lcd->blink_work, seglcd_blink_work);
}

/* Starts @blinker, or changes its rate. The caller paints it. */
void seglcd_blink_start(struct seglcd *lcd, struct seglcd_blinker *blinker, unsigned int on_ms,
			unsigned int off_ms)
{
	unsigned long on = msecs_to_jiffies(on_ms), off = msecs_to_jiffies(off_ms);
	struct seglcd_blinker *other;

	lockdep_assert_held(&lcd->lock);

	if (seglcd_blinks(blinker) && blinker->on == on && blinker->off == off)
		return;

	list_del(&blinker->node);
	blinker->on = on;
	blinker->off = off;
	blinker->due = jiffies + on;
	blinker->dark = false;
	list_for_each_entry(other, &lcd->blinkers, node) {
		if (other->on == on && other->off == off) {
			blinker->due = other->due;
			blinker->dark = other->dark;
			break;
		}
	}
	list_add(&blinker->node, &lcd->blinkers);

	seglcd_blink_schedule(lcd);
}

/* The caller paints it. */
void seglcd_blink_stop(struct seglcd *lcd, struct seglcd_blinker *blinker)
{
	lockdep_assert_held(&lcd->lock);

	if (!seglcd_blinks(blinker))
		return;

	list_del_init(&blinker->node);
	blinker->dark = false;
	seglcd_blink_schedule(lcd);
}

/* After seglcd_animated() has changed: all halt, or begin anew, in their lit half. */
void seglcd_blink_restart(struct seglcd *lcd)
{
	struct seglcd_blinker *blinker;
	unsigned long now = jiffies;

	lockdep_assert_held(&lcd->lock);

	list_for_each_entry(blinker, &lcd->blinkers, node) {
		blinker->due = now + blinker->on;
		if (blinker->dark) {
			blinker->dark = false;
			blinker->paint(blinker);
		}
	}

	seglcd_blink_schedule(lcd);
}
