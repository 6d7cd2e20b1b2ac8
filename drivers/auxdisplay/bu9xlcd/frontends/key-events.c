// SPDX-License-Identifier: GPL-2.0-only
/* Polls the chip for keys, on its interrupt or a timer, and reports them as input events. */

#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/input.h>
#include <linux/interrupt.h>
#include <linux/kthread.h>
#include <linux/ktime.h>
#include <linux/spi/spi.h>

#include "../compat.h"
#include "../core/status.h"
#include "keys.h"

#define BU9XLCD_WARN_FAULTS	8

/* Keys may share a code, which is down for as long as any of them is. */
static bool bu9xlcd_code_down(const struct bu9xlcd_keys *keys, unsigned long down, u16 code)
{
	unsigned int key;

	for_each_set_bit(key, &down, BU9XLCD_MAX_KEYS)
		if (keys->pressed_as[key] == code)
			return true;

	return false;
}

static void bu9xlcd_keys_report(struct bu9xlcd_keys *keys, struct bu9xlcd_matrix matrix)
{
	unsigned long down = keys->matrix.down, changed = down ^ matrix.down;
	unsigned int key;

	keys->matrix = matrix;
	for_each_set_bit(key, &changed, BU9XLCD_MAX_KEYS) {
		unsigned int scan = bu9xlcd_scan_code(keys, key);

		down ^= BIT(key);
		if (down & BIT(key))
			keys->pressed_as[key] = READ_ONCE(keys->keycodes[scan]);

		input_event(keys->input, EV_MSC, MSC_SCAN, scan);
		input_report_key(keys->input, keys->pressed_as[key],
				 bu9xlcd_code_down(keys, down, keys->pressed_as[key]));
	}
	if (changed)
		input_sync(keys->input);
	/* A press while the system is on its way to sleep must wake it too. */
	if (changed & down)
		pm_wakeup_event(keys->lcd->dev, 0);
}

static void bu9xlcd_keys_mask(struct bu9xlcd_keys *keys, bool masked)
{
	if (!keys->irq || keys->masked == masked)
		return;

	keys->masked = masked;
	if (masked)
		disable_irq_nosync(keys->irq);
	else
		enable_irq(keys->irq);
}

static enum bu9xlcd_poll bu9xlcd_keys_read(struct bu9xlcd_keys *keys, bool interrupted,
					   struct bu9xlcd_matrix *matrix)
{
	struct bu9xlcd *lcd = keys->lcd;
	u8 data[BU9XLCD_MAX_READ_BYTES];
	int ret;

	ret = bu9xlcd_bus_read_keys(&lcd->bus, data);
	if (ret < 0)
		return BU9XLCD_POLL_ERROR;
	if (!ret)
		return interrupted ? BU9XLCD_POLL_SPURIOUS : BU9XLCD_POLL_IDLE;

	return bu9xlcd_matrix_update(&lcd->board, matrix, data, lcd->bus.spi->mode & SPI_CPHA,
				     keys->diodes) ? BU9XLCD_POLL_KEYS : BU9XLCD_POLL_EMPTY;
}

static bool bu9xlcd_keys_active(const struct bu9xlcd_keys *keys)
{
	return keys->state == BU9XLCD_KEYS_STARTING || keys->state == BU9XLCD_KEYS_RUNNING;
}

static void bu9xlcd_keys_set_status(struct bu9xlcd_keys *keys)
{
	bu9xlcd_set_keys_failing(keys->lcd, bu9xlcd_timing_bus_failing(&keys->timing));
	bu9xlcd_set_keys_stuck(keys->lcd, bu9xlcd_timing_sdo_stuck(&keys->timing));
}

/* Reads the chip if it asks, reports what has changed, and schedules the next poll. */
static void bu9xlcd_keys_poll(struct bu9xlcd_keys *keys, bool interrupted)
{
	struct bu9xlcd_key_timing *timing = &keys->timing;
	struct bu9xlcd_matrix matrix = keys->matrix;
	ktime_t next, start = ktime_get();
	enum bu9xlcd_poll poll;

	if (!bu9xlcd_keys_active(keys))
		return;

	poll = bu9xlcd_keys_read(keys, interrupted, &matrix);
	bu9xlcd_timing_update(timing, &keys->lcd->board, poll, keys->matrix.read, start,
			      ktime_get());

	if (poll == BU9XLCD_POLL_KEYS && keys->state == BU9XLCD_KEYS_RUNNING)
		bu9xlcd_keys_report(keys, matrix);
	else if (!ktime_before(start, timing->release_at))
		bu9xlcd_keys_report(keys, (struct bu9xlcd_matrix){ });
	if (poll != BU9XLCD_POLL_ERROR)
		keys->state = BU9XLCD_KEYS_RUNNING;

	if (timing->backoff_ms && timing->fault_count == BU9XLCD_WARN_FAULTS)
		dev_warn_ratelimited(keys->lcd->dev, "cannot read the keys: %s\n",
				     timing->bus_errors ? "the bus fails" : "is SDO stuck low?");
	bu9xlcd_keys_set_status(keys);
	bu9xlcd_keys_mask(keys, timing->backoff_ms);

	next = bu9xlcd_timing_next_poll(timing, keys->matrix.read, ktime_get());
	if (next != KTIME_MAX)
		hrtimer_start(&keys->timer, next, HRTIMER_MODE_ABS_HARD);
}

irqreturn_t bu9xlcd_keys_irq(int irq, void *data)
{
	struct bu9xlcd_keys *keys = data;

	mutex_lock(&keys->lock);
	if (bu9xlcd_keys_active(keys)) {
		bu9xlcd_keys_poll(keys, true);
	} else {
		/* The request waits in the chip until resume. */
		bu9xlcd_keys_mask(keys, true);
		if (keys->state == BU9XLCD_KEYS_WAKEUP)
			pm_wakeup_hard_event(keys->lcd->dev);
	}
	mutex_unlock(&keys->lock);

	return IRQ_HANDLED;
}

static void bu9xlcd_keys_work(struct kthread_work *work)
{
	struct bu9xlcd_keys *keys = container_of(work, struct bu9xlcd_keys, work);

	mutex_lock(&keys->lock);
	bu9xlcd_keys_poll(keys, false);
	mutex_unlock(&keys->lock);
}

static enum hrtimer_restart bu9xlcd_keys_timer(struct hrtimer *timer)
{
	struct bu9xlcd_keys *keys = container_of(timer, struct bu9xlcd_keys, timer);

	kthread_queue_work(&keys->worker, &keys->work);

	return HRTIMER_NORESTART;
}

/* Whether the interrupt keeps coming without keys, and so would end a suspend at once. */
static bool bu9xlcd_keys_irq_stuck(const struct bu9xlcd_key_timing *timing)
{
	return bu9xlcd_timing_sdo_stuck(timing) ||
	       (timing->backoff_ms && timing->fault_count >= BU9XLCD_WARN_FAULTS);
}

/* Releases all keys and stops using the bus. If @wake is set, a key press wakes the system. */
void bu9xlcd_keys_suspend(struct bu9xlcd_keys *keys, bool wake)
{
	mutex_lock(&keys->lock);
	keys->state = wake ? BU9XLCD_KEYS_WAKEUP : BU9XLCD_KEYS_STOPPED;
	bu9xlcd_keys_mask(keys, !wake || bu9xlcd_keys_irq_stuck(&keys->timing));
	bu9xlcd_keys_report(keys, (struct bu9xlcd_matrix){ });
	mutex_unlock(&keys->lock);

	hrtimer_cancel(&keys->timer);
	kthread_cancel_work_sync(&keys->work);
}

/* Starts with a poll, which finds a request that is already waiting. */
void bu9xlcd_keys_resume(struct bu9xlcd_keys *keys)
{
	mutex_lock(&keys->input->mutex);
	mutex_lock(&keys->lock);
	if (keys->state == BU9XLCD_KEYS_WAKEUP)
		keys->state = BU9XLCD_KEYS_RUNNING;
	else if (keys->irq || input_device_enabled(keys->input))
		keys->state = BU9XLCD_KEYS_STARTING;
	else
		keys->state = BU9XLCD_KEYS_CLOSED;
	bu9xlcd_keys_poll(keys, false);
	mutex_unlock(&keys->lock);
	mutex_unlock(&keys->input->mutex);
}

/*
 * The first read is discarded, as it may hold an old press. But a program that queries the
 * keys right after opening the device must see a key that is still held. So wait for the
 * next scan, and poll again.
 */
int bu9xlcd_keys_open(struct input_dev *input)
{
	struct bu9xlcd_keys *keys = input_get_drvdata(input);
	s64 us;

	mutex_lock(&keys->lock);
	if (keys->state == BU9XLCD_KEYS_CLOSED)
		keys->state = BU9XLCD_KEYS_STARTING;
	bu9xlcd_keys_poll(keys, false);
	us = ktime_us_delta(keys->timing.release_at, ktime_get());
	mutex_unlock(&keys->lock);

	if (us > 0) {
		fsleep(us);
		bu9xlcd_keys_work(&keys->work);
	}

	return 0;
}

/* A poll that is already scheduled will find the keypad closed, and do nothing. */
void bu9xlcd_keys_close(struct input_dev *input)
{
	struct bu9xlcd_keys *keys = input_get_drvdata(input);

	mutex_lock(&keys->lock);
	if (bu9xlcd_keys_active(keys))
		keys->state = BU9XLCD_KEYS_CLOSED;
	bu9xlcd_keys_report(keys, (struct bu9xlcd_matrix){ });

	/* Without polls nothing would show that a fault has ended, so forget it now. */
	keys->timing = (struct bu9xlcd_key_timing){ .poll_ms = keys->timing.poll_ms };
	bu9xlcd_keys_set_status(keys);
	mutex_unlock(&keys->lock);
}

void bu9xlcd_keys_init_events(struct bu9xlcd_keys *keys)
{
	mutex_init(&keys->lock);
	kthread_init_worker(&keys->worker);
	kthread_init_work(&keys->work, bu9xlcd_keys_work);
	hrtimer_setup(&keys->timer, bu9xlcd_keys_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
}
