// SPDX-License-Identifier: GPL-2.0-only
/*
 * The way into power saving, which waits for the display frame to end. No host
 * can know how much of that frame is left, so here it is always the whole.
 */

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/math64.h>

#include "chip.h"
#include "module.h"

/* Ends a frame that is due, whether or not its timer has fired yet. */
void sim_saving_poll(struct sim_chip *chip, u64 now)
{
	if (!chip->regs.ending || now < chip->regs.end_due)
		return;

	chip->regs.ending = false;
	sim_log(chip, "saving 1");
	sim_log_changes(chip);
}

/* Counts the last frame from now, at whatever the clock has become. */
void sim_saving_count(struct sim_chip *chip, u64 now)
{
	struct sim_regs *regs = &chip->regs;
	u64 cycles = sim_part_divider(chip->part, regs->field[SIM_FC]);
	u32 hz = sim_clock_hz(chip);

	if (!regs->ending)
		return;

	if (!chip->inhb) {
		regs->end_due = now;
		sim_saving_poll(chip, now);
	} else if (!hz) {
		regs->end_due = U64_MAX;
	} else {
		regs->end_due = now + div_u64(cycles * NSEC_PER_SEC, hz);
		sim_timer_start(&chip->saving_timer, regs->end_due);
	}
}

/* After a frame 00. @was_driven is sim_driven() from before it. */
void sim_saving_latch(struct sim_chip *chip, bool was_driven, u64 now)
{
	struct sim_regs *regs = &chip->regs;
	bool was_counting = regs->ending && regs->end_due != U64_MAX;

	regs->ending = was_driven && regs->field[SIM_BU];
	if (!was_counting || !sim_clock_hz(chip))
		sim_saving_count(chip, now);
}

static enum hrtimer_restart sim_saving_expired(struct hrtimer *timer)
{
	struct sim_chip *chip = container_of(timer, struct sim_chip, saving_timer);
	unsigned long flags;

	raw_spin_lock_irqsave(&chip->lock, flags);
	sim_saving_poll(chip, ktime_get_ns());
	raw_spin_unlock_irqrestore(&chip->lock, flags);

	return HRTIMER_NORESTART;
}

static void sim_saving_stop(void *timer)
{
	hrtimer_cancel(timer);
}

int sim_saving_init(struct sim_chip *chip)
{
	sim_timer_init(&chip->saving_timer, sim_saving_expired);

	return devm_add_action_or_reset(chip->dev, sim_saving_stop, &chip->saving_timer);
}
