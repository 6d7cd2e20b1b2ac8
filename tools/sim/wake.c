// SPDX-License-Identifier: GPL-2.0-only
/*
 * An alarm that ends suspend-to-idle. It runs from the noirq phase, so however
 * slowly the devices suspend, it finds them asleep and its wake-up is not lost.
 */

#include <linux/atomic.h>
#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/suspend.h>

#include "chip.h"
#include "module.h"

static atomic_t sim_wake_ms;
static struct hrtimer sim_wake_timer;

static enum hrtimer_restart sim_wake_expired(struct hrtimer *timer)
{
	sim_chips_snapshot();
	pm_system_wakeup();

	return HRTIMER_NORESTART;
}

int sim_wake_suspend(struct device *dev)
{
	u64 ms = atomic_xchg(&sim_wake_ms, 0);

	if (ms)
		sim_timer_start(&sim_wake_timer, ktime_get_ns() + ms * NSEC_PER_MSEC);

	return 0;
}

/* If a key came first, the alarm must not replace its snapshot later on. */
int sim_wake_resume(struct device *dev)
{
	hrtimer_cancel(&sim_wake_timer);

	return 0;
}

static int sim_wake_store(void *unused, char *text)
{
	int ms;

	if (kstrtoint(text, 10, &ms) || ms < 0)
		return -EINVAL;

	atomic_set(&sim_wake_ms, ms);

	return 0;
}

static const struct sim_file sim_wake_files[] = {
	{ "wake_ms", NULL, sim_wake_store },
	{ }
};

int sim_wake_init(struct device *dev)
{
	sim_timer_init(&sim_wake_timer, sim_wake_expired);

	return sim_files_add(dev, NULL, sim_wake_files, NULL, NULL);
}
