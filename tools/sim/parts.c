// SPDX-License-Identifier: GPL-2.0-only
/*
 * What differs between the chips. It is written from the datasheets and not from
 * the driver's tables, so that a mistake in either shows as a disagreement. After
 * a change, "make generate" updates the tests' expected values from it.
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

static const struct sim_order sim_rohm_order = { {
	{ SIM_KM, SIM_P, SIM_FL, SIM_DR, SIM_DT, SIM_FC, SIM_OC, SIM_SC, SIM_BU },
	{ SIM_PG, SIM_EP, SIM_PF, SIM_CT },
	{ SIM_W1, SIM_W2, SIM_W3 },
	{ SIM_W4, SIM_W5, SIM_W6, SIM_W7, SIM_W8, SIM_W9 },
} };

static const struct sim_part sim_bu9x510 = {
	.code = 0x41,
	.frames = 4,
	.frame_bits = 72,
	.order = &sim_rohm_order,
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
	.osc_min_khz = 150,
	.osc_khz = 300,
	.osc_max_khz = 360,
	.max_clock_khz = 600,
	.dividers = sim_dividers_300k,
	.cycle_ns = 320,
	.pulse_ns = 160,
	.pwm_step = 128,
	.pwm_levels = 64,
	.pwm_offset = 1,
	.w_lsb_first = true,
};

static const struct sim_part sim_bu97520 = {
	.code = 0x42,
	.frames = 4,
	.frame_bits = 96,
	.order = &sim_rohm_order,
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
	.osc_min_khz = 300,
	.osc_khz = 600,
	.osc_max_khz = 720,
	.max_clock_khz = 1000,
	.dividers = sim_dividers_600k,
	.cycle_ns = 320,
	.pulse_ns = 120,
	.pwm_step = 256,
	.pwm_levels = 256,
	.pwm_offset = 1,
	.key_rows = 6,
	.key_columns = 5,
	.shared_rows = 6,
	.first_ks_pin = 56,
	.first_ki_pin = 62,
	.read_clocks = 32,
	.scan_cycles = 9840,
};

static const struct sim_part sim_bu97600 = {
	.code = 0x46,
	.frames = 4,
	.frame_bits = 72,
	.order = &sim_rohm_order,
	.width = {
		[SIM_KM] = 3, [SIM_P] = 5, [SIM_FL] = 1, [SIM_DR] = 1,
		[SIM_DT] = 2, [SIM_FC] = 7, [SIM_OC] = 1, [SIM_SC] = 1,
		[SIM_BU] = 3,
		[SIM_PG] = 6, [SIM_EP] = 16, [SIM_PF] = 4, [SIM_CT] = 4,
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
	.osc_min_khz = 360,
	.osc_khz = 600,
	.osc_max_khz = 720,
	.max_clock_khz = 1000,
	.cycle_ns = 320,
	.pulse_ns = 120,
	.pwm_step = 256,
	.pwm_levels = 256,
	.key_rows = 5,
	.key_columns = 4,
	.shared_rows = 5,
	.first_ks_pin = 23,
	.first_ki_pin = 32,
	.read_clocks = 24,
	.scan_cycles = 9904,
};

static const struct sim_part sim_bu91530 = {
	.code = 0x45,
	.frames = 4,
	.frame_bits = 152,
	.order = &sim_rohm_order,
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
	.osc_min_khz = 300,
	.osc_khz = 600,
	.osc_max_khz = 720,
	.max_clock_khz = 1000,
	.dividers = sim_dividers_600k,
	.cycle_ns = 320,
	.pulse_ns = 120,
	.pwm_step = 256,
	.pwm_levels = 256,
	.limits_contrast = true,
	.key_rows = 6,
	.key_columns = 5,
	.shared_rows = 6,
	.first_ks_pin = 79,
	.first_ki_pin = 85,
	.read_clocks = 32,
	.scan_cycles = 9840,
};

static const u16 sim_divider_384[] = { 384 };
static const u16 sim_divider_512[] = { 512 };

static const struct sim_order sim_lc75823_order = { {
	{ SIM_DR, SIM_SC, SIM_BU, SIM_ZERO },
} };

static const struct sim_part sim_lc75823 = {
	.code = 0x41,
	.frames = 1,
	.frame_bits = 160,
	.order = &sim_lc75823_order,
	.width = { [SIM_DR] = 1, [SIM_SC] = 1, [SIM_BU] = 1, [SIM_ZERO] = 1 },
	.room = { 156 },
	.commons = { 3 },
	.commons_backwards = true,
	.dr_is_third = true,
	.start = SIM_STARTS_UNDEFINED,
	.pins = 52,
	.has_inhb = true,
	.osc_min_khz = 19,
	.osc_khz = 38,
	.osc_max_khz = 76,
	.dividers = sim_divider_384,
	.cycle_ns = 200,
	.pulse_ns = 100,
};

static const struct sim_order sim_lc75824_order = { {
	{ SIM_CU, SIM_P, SIM_DR, SIM_SC, SIM_BU },
} };

static const struct sim_part sim_lc75824 = {
	.code = 0x41,
	.frames = 4,
	.frame_bits = 64,
	.order = &sim_lc75824_order,
	.width = {
		[SIM_CU] = 1, [SIM_P] = 4, [SIM_DR] = 1, [SIM_SC] = 1,
		[SIM_BU] = 1,
	},
	.room = { 52, 52, 52, 48 },
	.commons = { 4 },
	.start = SIM_STARTS_UNDEFINED,
	.pins = 51,
	.first_output_pin = 1,
	.outputs = 12,
	.has_inhb = true,
	.osc_min_khz = 25,
	.osc_khz = 50,
	.osc_max_khz = 100,
	.dividers = sim_divider_512,
	.cycle_ns = 320,
	.pulse_ns = 160,
};

static const struct sim_order sim_lc7585x_order = { {
	{ SIM_BU, SIM_KM, SIM_P, SIM_SC, SIM_DR },
} };

static const u8 sim_lc7585x_outputs[] = { 0, 2, 3, 4 };
static const u8 sim_lc7585x_rows[] = { 6, 1, 2, 6 };

#define SIM_LC7585X							\
	.code = 0x42,							\
	.frame_bits = 56,						\
	.order = &sim_lc7585x_order,					\
	.width = {							\
		[SIM_BU] = 2, [SIM_KM] = 2, [SIM_P] = 2, [SIM_SC] = 1,	\
		[SIM_DR] = 1,						\
	},								\
	.start = SIM_STARTS_HELD,					\
	.first_output_pin = 1,						\
	.outputs = 4,							\
	.outputs_by_p = sim_lc7585x_outputs,				\
	.osc_min_khz = 25,						\
	.osc_khz = 50,							\
	.osc_max_khz = 100,						\
	.dividers = sim_divider_512,					\
	.cycle_ns = 320,						\
	.pulse_ns = 160,						\
	.key_rows = 6,							\
	.key_columns = 5,						\
	.shared_rows = 2,						\
	.rows_by_bu = sim_lc7585x_rows,					\
	.read_clocks = 32,						\
	.scan_cycles = 800

/*
 * Its oscillator and divider are not known. The LC75854's give a scan of 16 ms,
 * where a capture has 15.8.
 */
static const struct sim_part sim_lc75853 = {
	SIM_LC7585X,
	.frames = 3,
	.room = { 42, 42, 42 },
	.commons = { 3 },
	.pins = 42,
	.first_ks_pin = 41,
	.read_seen = true,
};

static const struct sim_part sim_lc75854 = {
	SIM_LC7585X,
	.frames = 4,
	.room = { 44, 40, 40, 40 },
	.commons = { 4 },
	.pins = 41,
	.first_ks_pin = 40,
};

static const struct sim_package sim_packages[] = {
	{ "bu97510", &sim_bu9x510 },
	{ "bu91510", &sim_bu9x510 },
	{ "bu97520", &sim_bu97520 },
	{ "bu97600fuv", &sim_bu97600 },
	{ "bu97600fv", &sim_bu97600, GENMASK_ULL(3, 0) | GENMASK_ULL(30, 27) },
	{ "bu91530", &sim_bu91530 },
	{ "lc75823", &sim_lc75823 },
	{ "lc75824", &sim_lc75824 },
	{ "lc75853", &sim_lc75853 },
	{ "lc75854", &sim_lc75854 },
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
