// SPDX-License-Identifier: GPL-2.0-only
/* Prints the simulator's description of each part that is named, for facts.py. */

#include <err.h>

#include "parts.h"
#include "print.h"

static void print_part(const struct sim_part *part)
{
	unsigned int p_values = part->outputs_by_p ? BIT(part->width[SIM_P]) : part->outputs + 1;
	unsigned int bu_values = part->rows_by_bu ? BIT(part->width[SIM_BU]) : part->key_rows + 1;

	PRINT(part, code);
	PRINT(part, frames);
	PRINT(part, frame_bits);
	PRINT(part, pins);
	PRINT(part, first_output_pin);
	PRINT(part, outputs);
	PRINT(part, clock_pin);
	PRINT(part, pwmin_pin);
	PRINT(part, com5_pin);
	PRINT(part, has_inhb);
	PRINT(part, osc_min_khz);
	PRINT(part, osc_khz);
	PRINT(part, osc_max_khz);
	PRINT(part, max_clock_khz);
	PRINT(part, pulse_ns);
	PRINT(part, pwm_step);
	PRINT(part, pwm_levels);
	PRINT(part, pwm_offset);
	PRINT(part, limits_contrast);
	PRINT(part, key_rows);
	PRINT(part, key_columns);
	PRINT(part, shared_rows);
	PRINT(part, first_ks_pin);
	PRINT(part, first_ki_pin);
	PRINT(part, read_clocks);
	PRINT(part, scan_cycles);
	print_number("has_fl", part->width[SIM_FL]);
	print_number("has_ct", part->width[SIM_CT]);
	PRINT_LIST("commons", BIT(part->width[SIM_DT]), part->commons[i]);
	PRINT_LIST("dividers", BIT(part->width[SIM_FC]), sim_part_divider(part, i));
	PRINT_LIST("w_widths", SIM_FIELDS - SIM_W1, part->width[SIM_W1 + i]);
	PRINT_LIST("output_counts", p_values, part->outputs_by_p ? part->outputs_by_p[i] : i);
	PRINT_LIST("wake_rows", bu_values - 1, part->rows_by_bu ? part->rows_by_bu[i + 1] : i + 1);
}

int main(int argc, char **argv)
{
	puts("[");
	while (*++argv) {
		const struct sim_package *package = sim_package_find(*argv);

		if (!package)
			errx(1, "tools/sim/parts.c does not describe the %s", *argv);

		puts("{");
		print_text("name", package->name);
		PRINT(package, absent);
		print_part(package->part);
		puts("},");
	}
	puts("]");

	return 0;
}
