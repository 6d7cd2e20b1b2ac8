// SPDX-License-Identifier: GPL-2.0-only
/* Sends the requested state to the chip, retries after errors, and refreshes it periodically. */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/lockdep.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include "internal.h"

/*
 * The chip misses frames if its supply rises more slowly than the regulator declares. So
 * after power-up all frames are resent at doubling intervals, whatever refresh_ms is.
 */
#define BU9XLCD_FIRST_SETTLE_MS	10
#define BU9XLCD_LAST_SETTLE_MS	320

/*
 * The SPI core logs every failure, with no rate limit. So after this many in a row only
 * the retry uses the bus, and it does so less and less often.
 */
#define BU9XLCD_STALL_FAILURES	8
#define BU9XLCD_MAX_RETRY_MS	1000

static int bu9xlcd_send_changes(struct bu9xlcd_core *core)
{
	const struct bu9xlcd_board *board = &core->lcd->board;
	unsigned int due, all = BIT(board->chip->frames) - 1;
	struct bu9xlcd_frames frames;
	int dd, ret;

	bu9xlcd_pack(board, &core->state, &frames);
	due = (all & ~core->known) | bu9xlcd_frames_differ(board, &frames, &core->sent);
	/*
	 * While the supply may still be rising, the chip may have missed earlier frames.
	 * Frame 00 alone would then switch it on with garbage in the others.
	 */
	if (due && core->settle_ms)
		due = all;

	/*
	 * Send the highest frame first. A PWM duty must arrive before its pin changes to
	 * PWM mode, and everything must arrive before frame 00 switches the display on.
	 */
	for (dd = board->chip->frames - 1; dd >= 0; dd--) {
		if (!(due & BIT(dd)))
			continue;

		if (!dd) {
			core->may_be_lit = true;
			core->pins_off = false;
		}
		core->known &= ~BIT(dd);
		memcpy(core->sent.bytes[dd], frames.bytes[dd], sizeof(frames.bytes[dd]));
		ret = bu9xlcd_bus_write(&core->lcd->bus, frames.bytes[dd]);
		if (ret)
			return ret;

		core->known |= BIT(dd);
	}

	return bu9xlcd_power_release(core);
}

/*
 * The delay is the time since the first failure, however many writes have failed since. So
 * a fault that lasts 20 ms is repaired at most about 20 ms after it ends.
 */
static void bu9xlcd_schedule_retry(struct bu9xlcd_core *core)
{
	unsigned long lasted = jiffies - core->failing_since;
	/* A timer may be late by an eighth and a tick. */
	unsigned long delay = max(lasted - lasted / 8, 2UL) - 1;

	queue_delayed_work(system_power_efficient_wq, &core->retry_work,
			   min(delay, msecs_to_jiffies(BU9XLCD_MAX_RETRY_MS)));
}

/* Records the result of an attempt to send, and schedules a retry if it failed. */
static int bu9xlcd_record_result(struct bu9xlcd_core *core, int ret)
{
	bu9xlcd_set_commit_status(core, ret);
	if (!ret) {
		if (core->failures)
			cancel_delayed_work(&core->retry_work);
		core->failures = 0;
		return 0;
	}

	if (!core->failures || ret != core->error)
		dev_err_ratelimited(core->lcd->dev, "cannot update the chip: %pe\n", ERR_PTR(ret));
	if (!core->failures++)
		core->failing_since = jiffies;
	core->error = ret;
	bu9xlcd_schedule_retry(core);

	return ret;
}

/**
 * bu9xlcd_commit() - send the frames that differ from what the chip holds
 * @core: the chip, locked
 *
 * Return: 0 once they are on the wire. After an error the new state is kept,
 * and is sent when the bus works again.
 */
int bu9xlcd_commit(struct bu9xlcd_core *core)
{
	lockdep_assert_held(&core->lock);

	if (core->paused)
		return 0;
	if (!core->powered || core->failures >= BU9XLCD_STALL_FAILURES)
		return core->error;

	return bu9xlcd_record_result(core, bu9xlcd_send_changes(core));
}

/* Powers the chip up if it is off. Only this and bu9xlcd_switch_off() write @powered. */
int bu9xlcd_switch_on(struct bu9xlcd_core *core)
{
	int ret;

	if (core->powered)
		return 0;

	ret = bu9xlcd_power_up(core);
	if (ret)
		return ret;

	mutex_lock(&core->lock);
	core->powered = true;
	core->settle_ms = core->vdd ? BU9XLCD_FIRST_SETTLE_MS : 0;
	mutex_unlock(&core->lock);

	return 0;
}

static void bu9xlcd_schedule_refresh(struct bu9xlcd_core *core)
{
	unsigned int ms = min_not_zero(core->refresh_ms, core->settle_ms);
	/* refresh_ms is an upper limit, and a timer may be late by an eighth and a tick. */
	unsigned long delay = msecs_to_jiffies(ms - ms / 8);

	if (ms && !core->paused)
		mod_delayed_work(system_power_efficient_wq, &core->refresh_work,
				 max(delay, 3UL) - 2);
	else
		cancel_delayed_work(&core->refresh_work);
}

static void bu9xlcd_retry(struct work_struct *work)
{
	struct bu9xlcd_core *core = container_of(work, struct bu9xlcd_core, retry_work.work);
	int ret = bu9xlcd_switch_on(core);

	mutex_lock(&core->lock);
	if (!core->paused) {
		if (!ret)
			ret = bu9xlcd_send_changes(core);
		bu9xlcd_record_result(core, ret);
		if (core->settle_ms)
			bu9xlcd_schedule_refresh(core);
	}
	mutex_unlock(&core->lock);
}

/* Resends all frames, because a dip in the supply resets the chip and cannot be detected. */
static void bu9xlcd_refresh(struct work_struct *work)
{
	struct bu9xlcd_core *core = container_of(work, struct bu9xlcd_core, refresh_work.work);

	mutex_lock(&core->lock);
	core->known = 0;
	bu9xlcd_commit(core);
	core->settle_ms = core->settle_ms < BU9XLCD_LAST_SETTLE_MS ? 2 * core->settle_ms : 0;
	bu9xlcd_schedule_refresh(core);
	mutex_unlock(&core->lock);
}

unsigned int bu9xlcd_get_refresh(struct bu9xlcd *lcd)
{
	return READ_ONCE(lcd->core->refresh_ms);
}

void bu9xlcd_set_refresh(struct bu9xlcd *lcd, unsigned int ms)
{
	struct bu9xlcd_core *core = lcd->core;

	mutex_lock(&core->lock);
	WRITE_ONCE(core->refresh_ms, ms);
	bu9xlcd_schedule_refresh(core);
	mutex_unlock(&core->lock);
}

/*
 * Stops commits, the retry and the refresh from sending, so that the caller has the
 * chip to itself. All frames are sent again afterwards, because the driver cannot tell
 * whether the platform has cut the supply meanwhile.
 */
void bu9xlcd_pause(struct bu9xlcd_core *core)
{
	mutex_lock(&core->lock);
	core->paused = true;
	core->state.asleep = true;
	core->known = 0;
	mutex_unlock(&core->lock);

	cancel_delayed_work_sync(&core->refresh_work);
	cancel_delayed_work_sync(&core->retry_work);
}

/* Ends a pause and sends all frames. If the caller passes an @error, that is left to the retry. */
int bu9xlcd_unpause(struct bu9xlcd_core *core, int error)
{
	int ret = error;

	mutex_lock(&core->lock);
	core->paused = false;
	core->state.asleep = false;
	core->failures = 0;
	core->known = 0;
	if (!ret)
		ret = bu9xlcd_send_changes(core);
	bu9xlcd_record_result(core, ret);
	bu9xlcd_schedule_refresh(core);
	mutex_unlock(&core->lock);

	return ret;
}

/* Powers the chip up if it is off, and sends the frames that it lacks. A failure is not retried. */
int bu9xlcd_send_once(struct bu9xlcd_core *core)
{
	int ret;

	ret = bu9xlcd_switch_on(core);
	if (ret)
		return ret;

	mutex_lock(&core->lock);
	ret = bu9xlcd_send_changes(core);
	mutex_unlock(&core->lock);

	return ret;
}

void bu9xlcd_commit_init(struct bu9xlcd_core *core)
{
	core->paused = true;
	INIT_DELAYED_WORK(&core->retry_work, bu9xlcd_retry);
	INIT_DELAYED_WORK(&core->refresh_work, bu9xlcd_refresh);
}
