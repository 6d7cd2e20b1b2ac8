// SPDX-License-Identifier: GPL-2.0-only
/* Another host on the wires: edges that come with their own times. */

#include <linux/kernel.h>

#include "chip.h"

/* Returns the length of the first "NS:LEVELS" in @text, or 0. */
static int sim_play_parse(const char *text, u64 *at, unsigned int *levels)
{
	int used = 0;

	if (sscanf(text, "%llu:%x %n", at, levels, &used) != 2 || *levels >= BIT(SIM_WIRES))
		return 0;

	return used;
}

/* Of changes in one sample SDI's is first and SCE's last, and breaks a limit. */
static void sim_play_sample(struct sim_chip *chip, u64 at, unsigned int levels)
{
	bool sce = levels & BIT(SIM_WIRE_SCE);
	bool scl = levels & BIT(SIM_WIRE_SCL);
	bool sdi = levels & BIT(SIM_WIRE_SDI);
	bool sdo = levels & BIT(SIM_WIRE_SDO);
	struct sim_bus *bus = &chip->bus;
	bool selected = bus->phase != SIM_CODE;

	if (sdi != bus->sdi) {
		sim_timing_edge(chip, SIM_WIRE_SDI, sdi, at);
		bus->sdi = sdi;
	}
	if (scl != bus->scl) {
		sim_timing_edge(chip, SIM_WIRE_SCL, scl, at);
		if (scl && selected && sdo != sim_bus_sdo(chip))
			chip->count.sdo_differs++;
		sim_bus_scl(chip, scl);
	}
	if (sce != selected) {
		sim_timing_edge(chip, SIM_WIRE_SCE, sce, at);
		sim_bus_sce(chip, sce);
	}
}

int sim_play(struct sim_chip *chip, const char *text)
{
	unsigned int levels;
	const char *next;
	int used;
	u64 at;

	for (next = text; *next; next += used) {
		used = sim_play_parse(next, &at, &levels);
		if (!used)
			return -EINVAL;
	}

	for (next = text; *next; next += used) {
		used = sim_play_parse(next, &at, &levels);
		sim_play_sample(chip, at, levels);
	}

	return 0;
}
