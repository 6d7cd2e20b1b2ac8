// SPDX-License-Identifier: GPL-2.0-only
/*
 * A logic analyser on the bus, which writes a Value Change Dump. It keeps the
 * order of the edges but not their times: each takes one microsecond.
 */

#include <linux/device.h>
#include <linux/seq_file.h>

#include "chip.h"

#define SIM_WIRE_SAMPLES	32000

static const char * const sim_wire_names[SIM_WIRES] = { "SCE", "SCL", "SDI", "SDO" };

void sim_wires_sample(struct sim_chip *chip)
{
	struct sim_wires *wires = &chip->wires;
	const struct sim_bus *bus = &chip->bus;
	u8 levels = (bus->phase != SIM_CODE) << SIM_WIRE_SCE | bus->scl << SIM_WIRE_SCL |
		    bus->sdi << SIM_WIRE_SDI | sim_bus_sdo(chip) << SIM_WIRE_SDO;

	if (wires->used && wires->samples[wires->used - 1] == levels)
		return;

	wires->samples[wires->used++] = levels;
	if (wires->used == SIM_WIRE_SAMPLES)
		wires->recording = false;
}

void sim_wires_record(struct sim_chip *chip, bool on)
{
	if (on)
		chip->wires.used = 0;
	chip->wires.recording = on;
	sim_wires_follow(chip);
}

void sim_wires_show(const struct sim_chip *chip, struct seq_file *s)
{
	const struct sim_wires *wires = &chip->wires;
	unsigned int at, wire;

	if (wires->used == SIM_WIRE_SAMPLES)
		seq_puts(s, "$comment cut short $end\n");
	seq_puts(s, "$timescale 1 us $end\n$scope module ccb $end\n");
	for (wire = 0; wire < SIM_WIRES; wire++)
		seq_printf(s, "$var wire 1 %c %s $end\n", 'a' + wire, sim_wire_names[wire]);
	seq_puts(s, "$upscope $end\n$enddefinitions $end\n");

	for (at = 0; at < wires->used && !seq_has_overflowed(s); at++) {
		u8 levels = wires->samples[at];
		u8 changed = at ? levels ^ wires->samples[at - 1] : 0xff;

		seq_printf(s, "#%u", at);
		for (wire = 0; wire < SIM_WIRES; wire++)
			if (changed & BIT(wire))
				seq_printf(s, " %u%c", levels >> wire & 1, 'a' + wire);
		seq_putc(s, '\n');
	}
	seq_printf(s, "#%u\n", wires->used + 1);
}

int sim_wires_init(struct sim_chip *chip)
{
	chip->wires.samples = devm_kmalloc(chip->dev, SIM_WIRE_SAMPLES, GFP_KERNEL);

	return chip->wires.samples ? 0 : -ENOMEM;
}
