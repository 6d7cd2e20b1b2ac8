// SPDX-License-Identifier: GPL-2.0-only
/* The supply, INHb and the external clock, and the order they must keep. */

#include <linux/ktime.h>
#include <linux/math64.h>

#include "chip.h"

#define SIM_INHB_WAIT_NS	10000
#define SIM_MIN_CLOCK_HZ	30000

static void sim_reset(struct sim_chip *chip, bool dip)
{
	struct sim_keys *keys = &chip->keys;

	keys->request_lost = dip && (keys->pending || keys->request_lost);
	keys->pending = false;
	keys->scanning = false;
	sim_frame_reset(chip);
	chip->regs.dipped = dip;
	sim_bus_reset(chip, dip);

	if (chip->powered) {
		chip->count.resets++;
		sim_log(chip, "reset");
	}
	sim_log_changes(chip);
}

void sim_power_dip(struct sim_chip *chip)
{
	if (chip->powered)
		sim_reset(chip, true);
}

void sim_power_supply(struct sim_chip *chip, bool on)
{
	if (chip->powered == on)
		return;

	if (on && chip->inhb_wired && chip->inhb)
		sim_breach(chip, "inhb-early: high as the supply rises");
	/* With SC set the glass still gets the waveform for "off". */
	if (!on && chip->inhb && !sim_saving(chip))
		sim_breach(chip, "supply-cut: the glass is driven");
	if (on && ktime_get_ns() - chip->switched_at <= NSEC_PER_MSEC)
		sim_breach(chip, "supply-short: off for no more than 1 ms");

	chip->switched_at = ktime_get_ns();
	chip->powered = on;
	sim_log(chip, "power %d", on);
	sim_reset(chip, false);
	chip->regs.expect_safe = on;
}

static void sim_check_inhb_rise(struct sim_chip *chip, u64 now)
{
	const struct sim_regs *regs = &chip->regs;

	if (regs->arrived != SIM_ALL_FRAMES && !regs->dipped)
		sim_breach(chip, "inhb-early: raised before all four frames are in");
	else if (regs->arrived && now - regs->latched_at < SIM_INHB_WAIT_NS)
		sim_breach(chip, "inhb-early: raised %llu ns after a frame",
			   now - regs->latched_at);
}

void sim_power_inhb(struct sim_chip *chip, bool level)
{
	u64 now = ktime_get_ns();

	if (!chip->inhb_wired || chip->inhb == level)
		return;

	sim_keys_poll(chip, now);
	if (level)
		sim_check_inhb_rise(chip, now);

	chip->inhb = level;
	sim_log(chip, "inhb %d", level);
	sim_log_changes(chip);
	sim_keys_update(chip, now);
}

static void sim_check_clock_start(struct sim_chip *chip)
{
	const struct sim_regs *regs = &chip->regs;
	bool lost_to_dip = regs->dipped && !(regs->arrived & BIT(0));

	if (!regs->field[SIM_OC] && !lost_to_dip)
		sim_breach(chip, "clock-early: started before OC is set");
	if (chip->clock_hz < SIM_MIN_CLOCK_HZ ||
	    chip->clock_hz > chip->part->max_clock_khz * 1000)
		sim_breach(chip, "clock-rate: %u Hz is out of range", chip->clock_hz);
}

static void sim_check_clock_stop(struct sim_chip *chip, u64 now)
{
	const struct sim_regs *regs = &chip->regs;
	u64 cycles = sim_part_divider(chip->part, regs->field[SIM_FC]);
	u64 frame_ns = div_u64(cycles * NSEC_PER_SEC, chip->clock_hz);

	/* With INHb low the glass is not driven, so no DC can stay on it. */
	if (!regs->field[SIM_OC] || !chip->inhb)
		return;

	if (!sim_saving(chip))
		sim_breach(chip, "clock-stop: the chip is not in power saving");
	else if (regs->saving_at && now - regs->saving_at < frame_ns)
		sim_breach(chip, "clock-stop: %llu ns into power saving, under a frame of %llu",
			   now - regs->saving_at, frame_ns);
}

void sim_power_clock(struct sim_chip *chip, bool running)
{
	u64 now = ktime_get_ns();

	sim_keys_poll(chip, now);
	if (running)
		sim_check_clock_start(chip);
	else
		sim_check_clock_stop(chip, now);

	chip->clock_running = running;
	sim_log(chip, "clock %d", running);
	sim_log_changes(chip);
	sim_keys_update(chip, now);
}
