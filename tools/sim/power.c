// SPDX-License-Identifier: GPL-2.0-only
/* The supply, INHb and the external clock, and the order they must keep. */

#include <linux/ktime.h>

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
	u64 now = ktime_get_ns();

	if (chip->powered == on)
		return;

	sim_saving_poll(chip, now);
	if (on && chip->inhb_wired && chip->inhb)
		sim_breach(chip, "inhb-early: high as the supply rises");
	/* With SC set the glass still gets the waveform for "off". */
	if (!on && sim_driven(chip))
		sim_breach(chip, "supply-cut: the glass is driven");
	if (on && now - chip->switched_at <= SIM_MIN_RAMP_US * NSEC_PER_USEC)
		sim_breach(chip, "supply-short: off for no more than 1 ms");

	chip->switched_at = now;
	chip->powered = on;
	sim_log(chip, "power %d", on);
	sim_reset(chip, false);
	chip->regs.expect_safe = on && chip->part->start == SIM_STARTS_SAVING;
}

bool sim_power_rising(const struct sim_chip *chip, u64 now)
{
	return chip->switched_at && now - chip->switched_at <= (u64)chip->rise_us * NSEC_PER_USEC;
}

/* Past the least that any supply takes, the host can no more see this than a dip. */
void sim_power_lose(struct sim_chip *chip)
{
	if (chip->bus.selected_at - chip->switched_at <= SIM_MIN_RAMP_US * NSEC_PER_USEC)
		sim_breach(chip, "unpowered: selected within 1 ms of the supply");

	chip->count.lost++;
	chip->regs.dipped = true;
	chip->regs.expect_safe = false;
	sim_log(chip, "lost");
}

/* From here on the platform may stop any clock and any supply. */
void sim_power_suspend(struct sim_chip *chip)
{
	sim_saving_poll(chip, ktime_get_ns());
	if (chip->regs.ending)
		sim_breach(chip, "suspend-early: the display frame has not ended");
	if (chip->dip_asleep)
		sim_power_dip(chip);
}

static void sim_check_inhb_rise(struct sim_chip *chip, u64 now)
{
	const struct sim_regs *regs = &chip->regs;

	if (!sim_has_all_frames(chip) && !regs->dipped)
		sim_breach(chip, "inhb-early: raised before all frames are in");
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
	sim_saving_poll(chip, now);
	if (level)
		sim_check_inhb_rise(chip, now);

	chip->inhb = level;
	sim_log(chip, "inhb %d", level);
	sim_saving_count(chip, now);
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

/* Pins that stop in the middle of their waveform leave DC on the glass. */
static void sim_check_clock_stop(struct sim_chip *chip)
{
	if (chip->regs.field[SIM_OC] && sim_driven(chip))
		sim_breach(chip, "clock-stop: %s", chip->regs.ending ?
			   "the display frame has not ended" : "the chip is not in power saving");
}

void sim_power_clock(struct sim_chip *chip, bool running)
{
	u64 now = ktime_get_ns();

	sim_keys_poll(chip, now);
	sim_saving_poll(chip, now);
	if (running)
		sim_check_clock_start(chip);
	else
		sim_check_clock_stop(chip);

	chip->clock_running = running;
	sim_log(chip, "clock %d", running);
	if (chip->regs.field[SIM_OC])
		sim_saving_count(chip, now);
	sim_log_changes(chip);
	sim_keys_update(chip, now);
}
