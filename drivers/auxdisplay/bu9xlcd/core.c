// SPDX-License-Identifier: GPL-2.0-only
/* Keeps the chip in step with the wanted state. */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/lockdep.h>
#include <linux/mutex.h>
#include <linux/string.h>
#include <linux/workqueue.h>

#include "bu9xlcd.h"

#define BU9XLCD_REFRESH_MS	1000

/* After this many failures in a row, only the retry work goes to the bus. */
#define BU9XLCD_STALL_FAILURES	8

#define BU9XLCD_STOP_ATTEMPTS	3

static int bu9xlcd_send_changes(struct bu9xlcd *lcd)
{
	struct bu9xlcd_frames frames = { };
	unsigned int due;
	int dd, ret;

	bu9xlcd_pack(&lcd->board, &lcd->state, &frames);
	due = ~lcd->known | bu9xlcd_frames_differ(&lcd->board, &frames, &lcd->sent);

	/* A PWM duty must be in before its pin turns to PWM, and all before frame 00. */
	for (dd = BU9XLCD_FRAMES - 1; dd >= 0; dd--) {
		if (!(due & BIT(dd)))
			continue;

		lcd->driven |= !dd;
		lcd->known &= ~BIT(dd);
		memcpy(lcd->sent.bytes[dd], frames.bytes[dd], sizeof(frames.bytes[dd]));
		ret = bu9xlcd_bus_write(&lcd->bus, frames.bytes[dd]);
		if (ret)
			return ret;

		lcd->known |= BIT(dd);
	}
	bu9xlcd_power_release(lcd);

	return 0;
}

/* Takes note of how an attempt ended, and sees that a failed one is repeated. */
static int bu9xlcd_account(struct bu9xlcd *lcd, int ret)
{
	if (!ret) {
		lcd->failures = 0;
		return 0;
	}

	lcd->error = ret;
	lcd->failures++;
	dev_err_ratelimited(lcd->dev, "cannot update the chip: %pe\n", ERR_PTR(ret));
	queue_delayed_work(system_power_efficient_wq, &lcd->retry_work,
			   msecs_to_jiffies(bu9xlcd_backoff_ms(lcd->failures)));

	return ret;
}

bool bu9xlcd_stalled(const struct bu9xlcd *lcd)
{
	return !lcd->powered || lcd->failures >= BU9XLCD_STALL_FAILURES;
}

/**
 * bu9xlcd_commit() - send the frames that a change of the state has altered
 * @lcd: the chip, locked
 *
 * Return: 0 once they are on the wire. After an error the state stays wanted,
 * and is sent when the bus works again.
 */
int bu9xlcd_commit(struct bu9xlcd *lcd)
{
	lockdep_assert_held(&lcd->lock);

	if (lcd->paused)
		return 0;
	if (bu9xlcd_stalled(lcd))
		return lcd->error;

	return bu9xlcd_account(lcd, bu9xlcd_send_changes(lcd));
}

/* Powers the chip up if it is not. Only this and the power-down write @powered. */
static int bu9xlcd_switch_on(struct bu9xlcd *lcd)
{
	int ret = lcd->powered ? 0 : bu9xlcd_power_up(lcd);

	mutex_lock(&lcd->lock);
	lcd->powered = !ret;
	mutex_unlock(&lcd->lock);

	return ret;
}

static void bu9xlcd_retry(struct work_struct *work)
{
	struct bu9xlcd *lcd = container_of(work, struct bu9xlcd, retry_work.work);
	int ret = bu9xlcd_switch_on(lcd);

	mutex_lock(&lcd->lock);
	if (!lcd->paused)
		bu9xlcd_account(lcd, ret ?: bu9xlcd_send_changes(lcd));
	mutex_unlock(&lcd->lock);
}

static void bu9xlcd_schedule_refresh(struct bu9xlcd *lcd)
{
	/* A timer may be an eighth of its delay and a tick late; refresh_ms is a bound. */
	unsigned long delay = msecs_to_jiffies(lcd->refresh_ms - lcd->refresh_ms / 8);

	if (lcd->refresh_ms && !lcd->paused)
		mod_delayed_work(system_power_efficient_wq, &lcd->refresh_work,
				 max(delay, 3UL) - 2);
	else
		cancel_delayed_work(&lcd->refresh_work);
}

/* A dip in the supply resets the chip, and nothing shows that it has. */
static void bu9xlcd_refresh(struct work_struct *work)
{
	struct bu9xlcd *lcd = container_of(work, struct bu9xlcd, refresh_work.work);

	mutex_lock(&lcd->lock);
	lcd->known = 0;
	bu9xlcd_commit(lcd);
	bu9xlcd_schedule_refresh(lcd);
	mutex_unlock(&lcd->lock);
}

void bu9xlcd_set_refresh(struct bu9xlcd *lcd, unsigned int ms)
{
	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->refresh_ms, ms);
	bu9xlcd_schedule_refresh(lcd);
	mutex_unlock(&lcd->lock);
}

/* Writes @count pins of the image, from index @first, as one commit. */
int bu9xlcd_write_image(struct bu9xlcd *lcd, const u8 *bytes, size_t first, size_t count)
{
	int ret = -ENODEV;
	size_t i;

	mutex_lock(&lcd->lock);
	if (!lcd->gone) {
		for (i = 0; i < count; i++)
			lcd->state.image[first + i] = bytes[i] & lcd->mask[first + i];
		ret = bu9xlcd_commit(lcd);
	}
	mutex_unlock(&lcd->lock);

	return ret;
}

/* An output serves one of GPIO, PWM and PWMIN at a time. */
int bu9xlcd_claim_output(struct bu9xlcd *lcd, unsigned int output)
{
	bool taken;

	mutex_lock(&lcd->lock);
	taken = (lcd->claimed | lcd->board.external_pwm) & BIT(output);
	if (!taken)
		lcd->claimed |= BIT(output);
	mutex_unlock(&lcd->lock);

	return taken ? -EBUSY : 0;
}

void bu9xlcd_release_output(struct bu9xlcd *lcd, unsigned int output)
{
	mutex_lock(&lcd->lock);
	lcd->claimed &= ~BIT(output);
	mutex_unlock(&lcd->lock);
}

/*
 * Keeps commits and both works off the chip, which is then the caller's alone.
 * Whatever follows, all frames are due: a reset, or a supply that the platform
 * has cut, leaves no sign.
 */
static void bu9xlcd_pause(struct bu9xlcd *lcd)
{
	mutex_lock(&lcd->lock);
	lcd->paused = true;
	lcd->state.asleep = true;
	lcd->known = 0;
	mutex_unlock(&lcd->lock);

	cancel_delayed_work_sync(&lcd->refresh_work);
	cancel_delayed_work_sync(&lcd->retry_work);
}

/* Sends everything; or, after an @error, leaves that to the retry. */
static int bu9xlcd_unpause(struct bu9xlcd *lcd, int error)
{
	int ret;

	mutex_lock(&lcd->lock);
	lcd->paused = false;
	lcd->state.asleep = false;
	lcd->known = 0;
	ret = bu9xlcd_account(lcd, error ?: bu9xlcd_send_changes(lcd));
	bu9xlcd_schedule_refresh(lcd);
	mutex_unlock(&lcd->lock);

	return ret;
}

static void bu9xlcd_switch_off(struct bu9xlcd *lcd)
{
	mutex_lock(&lcd->lock);
	lcd->powered = false;
	mutex_unlock(&lcd->lock);

	bu9xlcd_power_cut(lcd);
}

/* Powers the chip up if it is not, and sends what is due, with no retry. */
static int bu9xlcd_send_once(struct bu9xlcd *lcd)
{
	int ret = bu9xlcd_switch_on(lcd);

	mutex_lock(&lcd->lock);
	ret = ret ?: bu9xlcd_send_changes(lcd);
	mutex_unlock(&lcd->lock);

	return ret;
}

/* Powers the chip down for good, whether or not the bus works. */
void bu9xlcd_core_stop(struct bu9xlcd *lcd)
{
	unsigned int i;

	bu9xlcd_pause(lcd);
	for (i = 0; i < BU9XLCD_STOP_ATTEMPTS; i++)
		if (!bu9xlcd_power_idle(lcd))
			break;
	bu9xlcd_switch_off(lcd);
}

static void bu9xlcd_core_remove(void *data)
{
	struct bu9xlcd *lcd = data;

	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->gone, true);
	mutex_unlock(&lcd->lock);

	bu9xlcd_core_stop(lcd);
}

int bu9xlcd_core_start(struct bu9xlcd *lcd)
{
	int ret;

	INIT_DELAYED_WORK(&lcd->retry_work, bu9xlcd_retry);
	INIT_DELAYED_WORK(&lcd->refresh_work, bu9xlcd_refresh);
	bu9xlcd_image_mask(&lcd->board, lcd->mask);
	lcd->state.enable = true;

	ret = devm_add_action(lcd->dev, bu9xlcd_core_remove, lcd);
	if (ret)
		return ret;

	ret = bu9xlcd_send_once(lcd);
	if (ret)
		return dev_err_probe(lcd->dev, ret, "cannot start the chip\n");

	bu9xlcd_set_refresh(lcd, BU9XLCD_REFRESH_MS);

	return 0;
}

/* The chip keeps its power while an output that was left on, or a key, needs it. */
int bu9xlcd_core_suspend(struct bu9xlcd *lcd, bool keys_wake)
{
	bool needed;
	int ret;

	bu9xlcd_pause(lcd);

	mutex_lock(&lcd->lock);
	needed = keys_wake || lcd->state.high || lcd->state.pwm || lcd->board.external_pwm;
	mutex_unlock(&lcd->lock);

	ret = needed ? bu9xlcd_send_once(lcd) : bu9xlcd_power_idle(lcd);
	if (ret)
		return bu9xlcd_unpause(lcd, ret);
	if (!needed)
		bu9xlcd_switch_off(lcd);

	return 0;
}

int bu9xlcd_core_resume(struct bu9xlcd *lcd)
{
	return bu9xlcd_unpause(lcd, bu9xlcd_switch_on(lcd));
}
