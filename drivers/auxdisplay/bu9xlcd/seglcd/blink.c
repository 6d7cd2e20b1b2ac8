// SPDX-License-Identifier: GPL-2.0-only
/*
 * A blinker is a field or an icon that alternates between a lit half and a dark half. All
 * blinkers with the same rate are in phase, on all glasses: a new one copies the phase of
 * another, and from then on they expire together.
 *
 * Each glass has its own work item, so that a slow bus delays no other glass. The one that
 * runs first moves the blinkers of all glasses to their next half, and queues the others.
 *
 * Each half is timed from its actual start, not from a fixed schedule. A timer may be late
 * by an eighth of its delay, so a fixed schedule could skip a short flash after a long gap.
 */

#include <linux/jiffies.h>
#include <linux/list.h>
#include <linux/lockdep.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/workqueue.h>

#include "blink.h"
#include "internal.h"

/*
 * The blinkers of every glass for which seglcd_animated() is true. seglcd_clock_lock nests
 * inside a glass's lock.
 */
static LIST_HEAD(seglcd_clock);
static DEFINE_MUTEX(seglcd_clock_lock);

static void seglcd_blink_schedule(struct seglcd *lcd)
{
	long delay = MAX_JIFFY_OFFSET;
	struct seglcd_blinker *blinker;

	lockdep_assert_held(&lcd->lock);

	if (!seglcd_animated(lcd) || list_empty(&lcd->blinkers)) {
		cancel_delayed_work(&lcd->blink_work);
		return;
	}

	list_for_each_entry(blinker, &lcd->blinkers, node) {
		if (blinker->dark != blinker->in_dark_half)
			delay = 0;
		delay = min_t(long, delay, blinker->due - jiffies);
	}

	mod_delayed_work(SEGLCD_WORKQUEUE, &lcd->blink_work, max(delay, 0L));
}

/* Takes the phase of another blinker of the same rate. If there is none, it starts lit. */
static void seglcd_blink_join(struct seglcd_blinker *blinker)
{
	struct seglcd_blinker *other;

	list_del_init(&blinker->clock_node);
	blinker->due = jiffies + blinker->on;
	blinker->in_dark_half = false;
	if (!seglcd_animated(blinker->lcd))
		return;

	list_for_each_entry(other, &seglcd_clock, clock_node) {
		if (other->on == blinker->on && other->off == blinker->off) {
			blinker->due = other->due;
			blinker->in_dark_half = other->in_dark_half;
			break;
		}
	}
	list_add(&blinker->clock_node, &seglcd_clock);
}

/* Moves each expired blinker to its next half, and queues its glass's work unless that is @lcd. */
static void seglcd_blink_advance(struct seglcd *lcd)
{
	struct seglcd_blinker *blinker;
	unsigned long now = jiffies;

	list_for_each_entry(blinker, &seglcd_clock, clock_node) {
		if (time_before(now, blinker->due))
			continue;

		blinker->in_dark_half = !blinker->in_dark_half;
		blinker->due = now + (blinker->in_dark_half ? blinker->off : blinker->on);
		if (blinker->lcd != lcd)
			mod_delayed_work(SEGLCD_WORKQUEUE, &blinker->lcd->blink_work, 0);
	}
}

/* Paints each blinker that has changed its half, and returns whether there was one. */
static bool seglcd_blink_paint(struct seglcd *lcd)
{
	struct seglcd_blinker *blinker;
	bool painted = false;

	list_for_each_entry(blinker, &lcd->blinkers, node) {
		if (blinker->dark == blinker->in_dark_half)
			continue;

		WRITE_ONCE(blinker->dark, blinker->in_dark_half);
		blinker->paint(blinker);
		painted = true;
	}

	return painted;
}

static void seglcd_blink_work(struct work_struct *work)
{
	struct seglcd *lcd = container_of(work, struct seglcd, blink_work.work);
	bool painted;

	seglcd_lock(lcd);

	mutex_lock(&seglcd_clock_lock);
	seglcd_blink_advance(lcd);
	painted = seglcd_blink_paint(lcd);
	seglcd_blink_schedule(lcd);
	mutex_unlock(&seglcd_clock_lock);

	if (painted)
		seglcd_show(lcd);
	seglcd_unlock(lcd);
}

void seglcd_blink_init(struct seglcd *lcd)
{
	INIT_LIST_HEAD(&lcd->blinkers);
	INIT_DELAYED_WORK(&lcd->blink_work, seglcd_blink_work);
}

/* Starts @blinker, or changes its rate. The caller paints it. */
void seglcd_blink_start(struct seglcd_blinker *blinker, unsigned int on_ms, unsigned int off_ms)
{
	unsigned long on = msecs_to_jiffies(on_ms), off = msecs_to_jiffies(off_ms);

	if (!list_empty(&blinker->node) && blinker->on == on && blinker->off == off)
		return;

	mutex_lock(&seglcd_clock_lock);
	blinker->on = on;
	blinker->off = off;
	seglcd_blink_join(blinker);
	WRITE_ONCE(blinker->dark, blinker->in_dark_half);
	list_move(&blinker->node, &blinker->lcd->blinkers);
	seglcd_blink_schedule(blinker->lcd);
	mutex_unlock(&seglcd_clock_lock);
}

/* Stops @blinker. The caller paints it. */
void seglcd_blink_stop(struct seglcd_blinker *blinker)
{
	if (list_empty(&blinker->node))
		return;

	mutex_lock(&seglcd_clock_lock);
	list_del_init(&blinker->clock_node);
	list_del_init(&blinker->node);
	WRITE_ONCE(blinker->dark, false);
	seglcd_blink_schedule(blinker->lcd);
	mutex_unlock(&seglcd_clock_lock);
}

/*
 * Call this after seglcd_animated() has changed. While that is false, all blinkers are lit.
 * The caller shows the image.
 */
void seglcd_blink_restart(struct seglcd *lcd)
{
	struct seglcd_blinker *blinker;

	mutex_lock(&seglcd_clock_lock);
	list_for_each_entry(blinker, &lcd->blinkers, node)
		seglcd_blink_join(blinker);
	seglcd_blink_paint(lcd);
	seglcd_blink_schedule(lcd);
	mutex_unlock(&seglcd_clock_lock);
}
