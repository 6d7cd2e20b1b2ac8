/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BU9XSIM_MODULE_H
#define BU9XSIM_MODULE_H

#include <linux/hrtimer.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>

struct dentry;
struct seq_file;

/*
 * A debugfs text file; a table of them ends with an empty entry. @store gets
 * the text of one write, with no white space around it.
 */
struct sim_file {
	const char *name;
	void (*show)(void *owner, struct seq_file *s);
	int (*store)(void *owner, char *text);
};

extern struct dentry *sim_root;
extern struct platform_driver sim_chip_driver;
extern struct platform_driver sim_spi_driver;

int sim_files_add(struct device *dev, const char *label,
		  const struct sim_file *files, void *owner,
		  raw_spinlock_t *lock);
char *sim_next_word(char **text);

int sim_bench_init(struct device *dev);
void sim_bench_unplug_all(void);
int sim_wake_init(struct device *dev);
int sim_wake_suspend(struct device *dev);
int sim_wake_resume(struct device *dev);

static inline void sim_timer_init(struct hrtimer *timer,
				  enum hrtimer_restart (*fn)(struct hrtimer *))
{
#ifdef SIM_HAVE_HRTIMER_SETUP
	hrtimer_setup(timer, fn, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
#else
	hrtimer_init(timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS_HARD);
	timer->function = fn;
#endif
}

static inline void sim_timer_start(struct hrtimer *timer, u64 due)
{
	hrtimer_start(timer, ns_to_ktime(due), HRTIMER_MODE_ABS_HARD);
}

#endif
