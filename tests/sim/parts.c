// SPDX-License-Identifier: GPL-2.0-only
/*
 * What differs between the chips. Written from the datasheets, apart from the
 * driver's tables, so that a slip in either shows as a disagreement.
 */

#include <linux/bits.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "parts.h"

static const u16 sim_dividers_300k[] = {
	6144, 5376, 4608, 3840, 3072, 2304, 1920, 1536,
};

/* The BU97520 has the first eight. */
static const u16 sim_dividers_600k[] = {
	12288, 10752, 9216, 7680, 6144, 4608, 3840, 3072,
	2880, 2688, 2496, 2304, 2112, 1920, 1728, 1536,
};

static const struct sim_part sim_bu9x510 = {
	.code = 0x41,
	.frame_bits = 72,
	.width = {
		[SIM_P] = 3, [SIM_DR] = 1, [SIM_DT] = 1, [SIM_FC] = 3,
		[SIM_OC] = 1, [SIM_SC] = 1, [SIM_BU] = 1,
		[SIM_PG] = 6, [SIM_PF] = 4,
		[SIM_W1 ... SIM_W6] = 6,
	},
	.room = { 56, 56, 52, 52 },
	.room_third = { 57, 57, 48, 0 },
	.commons = { 4, 3 },
	.pins = 54,
	.first_output_pin = 1,
	.outputs = 6,
	.clock_pin = 52,
	.has_inhb = true,
	.osc_khz = 300,
	.max_clock_khz = 600,
	.dividers = sim_dividers_300k,
	.pulse_ns = 160,
	.pwm_step = 128,
	.pwm_levels = 64,
	.pwm_offset = 1,
	.w_lsb_first = true,
};

static const struct sim_part sim_bu97520 = {
	.code = 0x42,
	.frame_bits = 96,
	.width = {
		[SIM_KM] = 3, [SIM_P] = 3, [SIM_FL] = 1, [SIM_DR] = 1,
		[SIM_DT] = 1, [SIM_FC] = 3, [SIM_OC] = 1, [SIM_SC] = 1,
		[SIM_BU] = 3,
		[SIM_PG] = 6, [SIM_PF] = 4,
		[SIM_W1 ... SIM_W6] = 8,
	},
	.room = { 72, 84, 60, 60 },
	.commons = { 4, 3 },
	.pins = 69,
	.first_output_pin = 1,
	.outputs = 6,
	.clock_pin = 69,
	.has_inhb = true,
	.osc_khz = 600,
	.max_clock_khz = 1000,
	.dividers = sim_dividers_600k,
	.pulse_ns = 120,
	.pwm_step = 256,
	.pwm_levels = 256,
	.pwm_offset = 1,
	.key_rows = 6,
	.key_columns = 5,
	.first_ks_pin = 56,
	.first_ki_pin = 62,
	.read_clocks = 32,
	.scan_cycles = 9840,
};

static const struct sim_part sim_bu97600 = {
	.code = 0x46,
	.frame_bits = 72,
	.width = {
		[SIM_KM] = 3, [SIM_P] = 5, [SIM_FL] = 1, [SIM_DR] = 1,
		[SIM_DT] = 2, [SIM_FC] = 7, [SIM_OC] = 1, [SIM_SC] = 1,
		[SIM_BU] = 3,
		[SIM_EP] = 16, [SIM_PG] = 6, [SIM_PF] = 4, [SIM_CT] = 4,
		[SIM_W1 ... SIM_W6] = 9,
	},
	.room = { 37, 37, 37, 37 },
	.commons = { 1, 2, 3, 4 },
	.reset_dt = 3,
	.pins = 37,
	.first_output_pin = 5,
	.outputs = 16,
	.clock_pin = 37,
	.pwmin_pin = 36,
	.has_inhb = true,
	.osc_khz = 600,
	.max_clock_khz = 1000,
	.pulse_ns = 120,
	.pwm_step = 256,
	.pwm_levels = 256,
	.key_rows = 5,
	.key_columns = 4,
	.first_ks_pin = 23,
	.first_ki_pin = 32,
	.read_clocks = 24,
	.scan_cycles = 9904,
};

static const struct sim_part sim_bu91530 = {
	.code = 0x45,
	.frame_bits = 152,
	.width = {
		[SIM_KM] = 3, [SIM_P] = 4, [SIM_FL] = 1, [SIM_DR] = 1,
		[SIM_DT] = 2, [SIM_FC] = 4, [SIM_OC] = 1, [SIM_SC] = 1,
		[SIM_BU] = 3,
		[SIM_PG] = 9, [SIM_PF] = 4, [SIM_CT] = 4,
		[SIM_W1 ... SIM_W9] = 8,
	},
	.room = { 120, 120, 120, 85 },
	.commons = { 1, 3, 4, 5 },
	/* The datasheet gives static in one table and 1/4 in another. */
	.reset_dt = 2,
	.pins = 90,
	.first_output_pin = 1,
	.outputs = 9,
	.clock_pin = 90,
	.com5_pin = 78,
	.osc_khz = 600,
	.max_clock_khz = 1000,
	.dividers = sim_dividers_600k,
	.pulse_ns = 120,
	.pwm_step = 256,
	.pwm_levels = 256,
	.limits_contrast = true,
	.key_rows = 6,
	.key_columns = 5,
	.first_ks_pin = 79,
	.first_ki_pin = 85,
	.read_clocks = 32,
	.scan_cycles = 9840,
};

static const struct sim_package sim_packages[] = {
	{ "bu97510", &sim_bu9x510 },
	{ "bu91510", &sim_bu9x510 },
	{ "bu97520", &sim_bu97520 },
	{ "bu97600fuv", &sim_bu97600 },
	{ "bu97600fv", &sim_bu97600, GENMASK_ULL(3, 0) | GENMASK_ULL(30, 27) },
	{ "bu91530", &sim_bu91530 },
};

const struct sim_package *sim_package_find(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(sim_packages); i++)
		if (!strcmp(sim_packages[i].name, name))
			return &sim_packages[i];

	return NULL;
}

unsigned int sim_part_divider(const struct sim_part *part, unsigned int fc)
{
	if (part->dividers)
		return part->dividers[fc];

	/* 50 Hz and up in steps of 5; the datasheet rounds two rows down. */
	if (fc == 1)
		return 10908;
	if (fc == 54)
		return 1874;

	return 2 * DIV_ROUND_CLOSEST(300000, 50 + 5 * fc);
}
