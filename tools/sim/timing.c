// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bus's timing limits, for clocks from the simulated SPI controller and
 * for edges that are played.
 *
 * A transfer has half a cycle before its first rising edge and after its last.
 * Inside a message only declared delays add to that, since hardware may take no
 * time at all where this machine runs code. Between messages real time counts.
 */

#include <linux/spi/spi.h>

#include "chip.h"

#define SIM_READ_LOW_NS		1600

enum sim_limit {
	SIM_CYCLE,
	SIM_PULSE,
	SIM_READ_LOW,
	SIM_DATA_SETUP,
	SIM_DATA_HOLD,
	SIM_SCE_WAIT,
	SIM_SCE_SETUP,
	SIM_SCE_HOLD,
};

static const char * const sim_limit_names[] = {
	[SIM_CYCLE] = "clock cycle",
	[SIM_PULSE] = "clock pulse",
	[SIM_READ_LOW] = "SCL low in a read",
	[SIM_DATA_SETUP] = "data setup",
	[SIM_DATA_HOLD] = "data hold",
	[SIM_SCE_WAIT] = "SCE wait",
	[SIM_SCE_SETUP] = "SCE setup",
	[SIM_SCE_HOLD] = "SCE hold",
};

static void sim_require(struct sim_chip *chip, enum sim_limit limit, u64 ns,
			unsigned int min_ns)
{
	if (ns >= min_ns || chip->bus.limits_broken & BIT(limit))
		return;

	chip->bus.limits_broken |= BIT(limit);
	sim_breach(chip, "timing: %s is %llu ns, under %u",
		   sim_limit_names[limit], ns, min_ns);
}

/* Traffic for another device on the bus may be as fast as it likes. */
static bool sim_addressed(const struct sim_chip *chip)
{
	return chip->bus.phase == SIM_WRITE || chip->bus.phase == SIM_READ;
}

static void sim_check_clock(struct sim_chip *chip, const struct sim_timing *t)
{
	unsigned int pulse_ns = chip->part->pulse_ns;

	sim_require(chip, SIM_CYCLE, t->cycle_ns, chip->part->cycle_ns);
	sim_require(chip, SIM_PULSE, t->cycle_ns / 2, pulse_ns);

	/* These two modes move the data on the very edge that samples it. */
	if (t->mode == SPI_MODE_1)
		sim_require(chip, SIM_DATA_SETUP, 0, pulse_ns);
	if (t->mode == SPI_MODE_2)
		sim_require(chip, SIM_DATA_HOLD, 0, pulse_ns);
}

/* From the latest rising edge of SCL to an edge of SCE at @at. */
static u64 sim_since_clock(const struct sim_timing *last, u64 at,
			   bool in_message, u32 declared_ns)
{
	return last->cycle_ns / 2 + (in_message ? declared_ns : at - last->at);
}

/* Left until the first data bit, because an empty select breaks no limit. */
static void sim_check_select(struct sim_chip *chip, const struct sim_timing *t)
{
	unsigned int pulse_ns = chip->part->pulse_ns;
	const struct sim_bus *bus = &chip->bus;
	u64 ns;

	ns = bus->selected_in_message ? t->setup_ns : t->at - bus->selected_at;
	sim_require(chip, SIM_SCE_SETUP, ns + t->cycle_ns / 2, pulse_ns);
	if (!bus->timed)
		return;

	sim_check_clock(chip, &bus->last);
	ns = sim_since_clock(&bus->last, bus->selected_at,
			     bus->selected_in_message, bus->last.after_ns);
	sim_require(chip, SIM_SCE_WAIT, ns, pulse_ns);
}

void sim_timing_read_low(struct sim_chip *chip, u64 ns)
{
	sim_require(chip, SIM_READ_LOW, ns, SIM_READ_LOW_NS);
}

void sim_timing_transfer(struct sim_chip *chip, const struct sim_timing *timing)
{
	struct sim_bus *bus = &chip->bus;

	if (sim_addressed(chip)) {
		sim_check_clock(chip, timing);
		if (bus->phase == SIM_READ)
			sim_timing_read_low(chip, timing->cycle_ns / 2);
		if (!bus->clocks)
			sim_check_select(chip, timing);
	}

	bus->last = *timing;
	bus->timed = true;
}

static void sim_check_played_clock(struct sim_chip *chip, bool rise, u64 at)
{
	const struct sim_part *part = chip->part;
	struct sim_bus *bus = &chip->bus;
	const u64 *last = bus->played_at;

	sim_require(chip, SIM_PULSE, at - last[SIM_WIRE_SCL], part->pulse_ns);
	if (!rise)
		return;

	sim_require(chip, SIM_CYCLE, at - bus->played_rise, part->cycle_ns);
	sim_require(chip, SIM_DATA_SETUP, at - last[SIM_WIRE_SDI], part->pulse_ns);
	if (sim_addressed(chip))
		sim_require(chip, SIM_SCE_SETUP, at - last[SIM_WIRE_SCE], part->pulse_ns);
	if (bus->phase == SIM_READ)
		sim_require(chip, SIM_READ_LOW, at - last[SIM_WIRE_SCL], SIM_READ_LOW_NS);
	bus->played_rise = at;
}

/* An edge that is about to be played, at its own time. */
void sim_timing_edge(struct sim_chip *chip, enum sim_wire wire, bool level, u64 at)
{
	unsigned int pulse_ns = chip->part->pulse_ns;
	struct sim_bus *bus = &chip->bus;
	u64 since_rise = at - bus->played_rise;

	if (wire == SIM_WIRE_SCL)
		sim_check_played_clock(chip, level, at);
	else if (wire == SIM_WIRE_SDI)
		sim_require(chip, SIM_DATA_HOLD, since_rise, pulse_ns);
	else
		sim_require(chip, level ? SIM_SCE_WAIT : SIM_SCE_HOLD, since_rise, pulse_ns);
	bus->played_at[wire] = at;
}

void sim_timing_select(struct sim_chip *chip, u64 now)
{
	chip->bus.selected_at = now;
	chip->bus.selected_in_message = READ_ONCE(chip->bus.in_message);
	chip->bus.limits_broken = 0;
}

void sim_timing_deselect(struct sim_chip *chip, u64 now)
{
	const struct sim_bus *bus = &chip->bus;
	u64 ns;

	if (!bus->timed || !sim_addressed(chip))
		return;

	ns = sim_since_clock(&bus->last, now, READ_ONCE(bus->in_message),
			     bus->last.after_ns + bus->last.hold_ns);
	sim_require(chip, SIM_SCE_HOLD, ns, chip->part->pulse_ns);
}
