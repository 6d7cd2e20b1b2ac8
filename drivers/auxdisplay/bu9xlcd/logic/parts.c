// SPDX-License-Identifier: GPL-2.0-only
/*
 * The facts about each chip. No other file tells one from another.
 *
 * No layout has been tried on a chip. Documentation/development/layouts.rst says
 * how to check one, and how to correct it.
 */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include "parts.h"

#define SPAN(first, last)	((last) - (first) + 1)

/* Display bits; those that a lower duty lacks are sent as zeros. */
#define D(first, last)		{ BU9XLCD_RUN_DISPLAY, SPAN(first##U, last), first }
#define ZEROS(bits)		{ BU9XLCD_RUN_ZEROS, bits }
/* A number, most significant bit first. */
#define F(field, bits)		{ BU9XLCD_RUN_MSB_FIRST, bits, BU9XLCD_##field }
#define W(channel, bits)	{ BU9XLCD_RUN_MSB_FIRST, bits, BU9XLCD_W1 + (channel) - 1 }
#define W_LSB(channel, bits)	{ BU9XLCD_RUN_LSB_FIRST, bits, BU9XLCD_W1 + (channel) - 1 }
/* A bit for each output, the first output first. */
#define EACH(field, bits)	{ BU9XLCD_RUN_LSB_FIRST, bits, BU9XLCD_##field }

#define PINS(first, last)	{ first, SPAN(first##U, last) }

/* BU91510 figures 7 and 8. The BU97510 has the same code and legend. */
static const struct bu9xlcd_layout bu9x510_quarter = {
	.evidence = BU9XLCD_DATASHEET,
	.frames = {
		{ D(1, 56), ZEROS(3), F(P, 3), F(DR, 1), F(DT, 1), F(FC, 3), F(OC, 1),
		  F(SC, 1), F(BU, 1) },
		{ D(57, 112), ZEROS(4), EACH(PG, 6), F(PF, 4) },
		{ D(113, 164), W_LSB(1, 6), W_LSB(2, 6), W_LSB(3, 6) },
		{ D(165, 216), W_LSB(4, 6), W_LSB(5, 6), W_LSB(6, 6) },
	},
};

/* BU91510 figures 9 and 10. */
static const struct bu9xlcd_layout bu9x510_third = {
	.evidence = BU9XLCD_DATASHEET,
	.frames = {
		{ D(1, 57), ZEROS(2), F(P, 3), F(DR, 1), F(DT, 1), F(FC, 3), F(OC, 1),
		  F(SC, 1), F(BU, 1) },
		{ D(58, 114), ZEROS(3), EACH(PG, 6), F(PF, 4) },
		{ D(115, 162), ZEROS(4), W_LSB(1, 6), W_LSB(2, 6), W_LSB(3, 6) },
		{ ZEROS(52), W_LSB(4, 6), W_LSB(5, 6), W_LSB(6, 6) },
	},
};

/* What a public firmware sends. To confirm: figures 7 and 8. */
static const struct bu9xlcd_layout bu97520_quarter = {
	.evidence = BU9XLCD_FIRMWARE,
	.frames = {
		{ D(1, 72), ZEROS(5), F(KM, 3), F(P, 3), F(FL, 1), F(DR, 1), F(DT, 1),
		  F(FC, 3), F(OC, 1), F(SC, 1), F(BU, 3) },
		{ D(73, 156), EACH(PG, 6), F(PF, 4) },
		{ D(157, 216), ZEROS(10), W(1, 8), W(2, 8), W(3, 8) },
		{ D(217, 276), ZEROS(10), W(4, 8), W(5, 8), W(6, 8) },
	},
};

/* The split of 1/4 duty, which divides by 3 too. To confirm: figures 9 and 10. */
static const struct bu9xlcd_layout bu97520_third = {
	.evidence = BU9XLCD_INFERRED,
	.frames = {
		{ D(1, 72), ZEROS(5), F(KM, 3), F(P, 3), F(FL, 1), F(DR, 1), F(DT, 1),
		  F(FC, 3), F(OC, 1), F(SC, 1), F(BU, 3) },
		{ D(73, 156), EACH(PG, 6), F(PF, 4) },
		{ D(157, 207), ZEROS(19), W(1, 8), W(2, 8), W(3, 8) },
		{ ZEROS(70), W(4, 8), W(5, 8), W(6, 8) },
	},
};

/*
 * Figures 40 to 43 give the fields of each frame, and the legends their order.
 * PG before EP is the most doubtful. To confirm: figures 9 to 16.
 */
static const struct bu9xlcd_layout bu97600_any = {
	.evidence = BU9XLCD_INFERRED,
	.frames = {
		{ D(1, 37), ZEROS(9), F(KM, 3), F(P, 5), F(FL, 1), F(DR, 1), F(DT, 2),
		  F(FC, 7), F(OC, 1), F(SC, 1), F(BU, 3) },
		{ D(38, 74), ZEROS(3), EACH(PG, 6), EACH(EP, 16), F(PF, 4), F(CT, 4) },
		{ D(75, 111), ZEROS(6), W(1, 9), W(2, 9), W(3, 9) },
		{ D(112, 148), ZEROS(6), W(4, 9), W(5, 9), W(6, 9) },
	},
};

/*
 * Only the length, and which frames hold PG and W, are known. 120 is the
 * largest split that divides by 3, 4 and 5. To confirm: figures 7 to 14.
 */
static const struct bu9xlcd_layout bu91530_any = {
	.evidence = BU9XLCD_INFERRED,
	.frames = {
		{ D(1, 120), ZEROS(10), F(KM, 3), F(P, 4), F(FL, 1), F(DR, 1), F(DT, 2),
		  F(FC, 4), F(OC, 1), F(SC, 1), F(BU, 3) },
		{ D(121, 240), ZEROS(13), EACH(PG, 9), F(PF, 4), F(CT, 4) },
		{ D(241, 360), ZEROS(6), W(1, 8), W(2, 8), W(3, 8) },
		{ D(361, 445), ZEROS(17), W(4, 8), W(5, 8), W(6, 8), W(7, 8), W(8, 8),
		  W(9, 8) },
	},
};

/* From the datasheet of a clone, the SC75823. */
static const struct bu9xlcd_layout lc75823_third = {
	.evidence = BU9XLCD_DATASHEET,
	.frames = {
		{ D(1, 156), F(DR, 1), F(SC, 1), F(BU, 1), ZEROS(1) },
	},
};

static const struct bu9xlcd_layout lc75824_quarter = {
	.evidence = BU9XLCD_DATASHEET,
	.frames = {
		{ D(1, 52), ZEROS(2), F(CU, 1), F(P, 4), F(DR, 1), F(SC, 1), F(BU, 1) },
		{ D(53, 104), ZEROS(10) },
		{ D(105, 156), ZEROS(10) },
		{ D(157, 204), ZEROS(14) },
	},
};

/*
 * A car radio's traffic shows the split, S and SC. The places of K, P and DR are
 * from public code, and their values are taken to be the LC75854's.
 */
static const struct bu9xlcd_layout lc75853_third = {
	.evidence = BU9XLCD_CAPTURE,
	.frames = {
		{ D(1, 42), ZEROS(4), F(S, 2), F(K, 2), F(P, 2), F(SC, 1), F(DR, 1) },
		{ D(43, 84), ZEROS(12) },
		{ D(85, 126), ZEROS(12) },
	},
};

static const struct bu9xlcd_layout lc75854_quarter = {
	.evidence = BU9XLCD_DATASHEET,
	.frames = {
		{ D(1, 44), ZEROS(2), F(S, 2), F(K, 2), F(P, 2), F(SC, 1), F(DR, 1) },
		{ D(45, 84), ZEROS(14) },
		{ D(85, 124), ZEROS(14) },
		{ D(125, 164), ZEROS(14) },
	},
};

static const u16 bu9x510_dividers[] = {
	6144, 5376, 4608, 3840, 3072, 2304, 1920, 1536,
};

static const u16 bu97520_dividers[] = {
	12288, 10752, 9216, 7680, 6144, 4608, 3840, 3072,
};

static const u16 bu97600_dividers[] = {
	12000, 10908, 10000, 9230, 8572, 8000, 7500, 7058,
	6666, 6316, 6000, 5714, 5454, 5218, 5000, 4800,
	4616, 4444, 4286, 4138, 4000, 3870, 3750, 3636,
	3530, 3428, 3334, 3244, 3158, 3076, 3000, 2926,
	2858, 2790, 2728, 2666, 2608, 2554, 2500, 2448,
	2400, 2352, 2308, 2264, 2222, 2182, 2142, 2106,
	2068, 2034, 2000, 1968, 1936, 1904, 1874, 1846,
	1818, 1792, 1764, 1740, 1714, 1690, 1666, 1644,
	1622, 1600, 1578, 1558, 1538, 1518, 1500, 1482,
	1464, 1446, 1428, 1412, 1396, 1380, 1364, 1348,
	1334, 1318, 1304, 1290, 1276, 1264, 1250, 1238,
	1224, 1212, 1200, 1188, 1176, 1166, 1154, 1142,
	1132, 1122, 1112, 1100, 1090, 1082, 1072, 1062,
	1052, 1044, 1034, 1026, 1016, 1008, 1000, 992,
	984, 976, 968, 960, 952, 944, 938, 930,
	924, 916, 910, 902, 896, 888, 882, 876,
};

static const u16 bu91530_dividers[] = {
	12288, 10752, 9216, 7680, 6144, 4608, 3840, 3072,
	2880, 2688, 2496, 2304, 2112, 1920, 1728, 1536,
};

static const u16 lc75823_dividers[] = { 384 };
static const u16 lc758x4_dividers[] = { 512 };

static const struct bu9xlcd_chip bu9x510 = {
	.code = 0x41,
	.frame_bits = 72,
	.frames = 4,
	.pins = 54,
	.duties = {
		[3] = { .dt = 1, .layout = &bu9x510_third },
		[4] = { .dt = 0, .layout = &bu9x510_quarter },
	},

	.osc_min_hz = 150000,
	.osc_hz = 300000,
	.clock_max_hz = 600000,
	.clock_pin = 52,
	.dividers = bu9x510_dividers,
	.num_dividers = ARRAY_SIZE(bu9x510_dividers),

	.outputs = PINS(1, 6),
	.output_choices = GENMASK(6, 0),
	.channels = 6,
	.pwm_cycles = 2048,
	.pwm_levels = 64,
	.pwm_offset = 1,

	.pulse_ns = 160,
	.inhb = true,
};

static const struct bu9xlcd_chip bu97520 = {
	.code = 0x42,
	.frame_bits = 96,
	.frames = 4,
	.pins = 69,
	.duties = {
		[3] = { .dt = 1, .layout = &bu97520_third },
		[4] = { .dt = 0, .layout = &bu97520_quarter },
	},

	.osc_min_hz = 300000,
	.osc_hz = 600000,
	.clock_max_hz = 1000000,
	.clock_pin = 69,
	.dividers = bu97520_dividers,
	.num_dividers = ARRAY_SIZE(bu97520_dividers),

	.outputs = PINS(1, 6),
	.output_choices = GENMASK(6, 0),
	.channels = 6,
	.pwm_cycles = 4096,
	.pwm_levels = 256,
	.pwm_offset = 1,

	.key_rows = PINS(56, 61),
	.shared_rows = 6,
	.key_columns = PINS(62, 66),
	.wake_choices = GENMASK(6, 0),
	.key_read_bits = 32,
	.key_scan_cycles = 19680,

	.pulse_ns = 120,
	.frame_inversion = true,
	.inhb = true,
};

static const struct bu9xlcd_chip bu97600 = {
	.code = 0x46,
	.frame_bits = 72,
	.frames = 4,
	.pins = 37,
	.duties = {
		[1] = { .dt = 0, .layout = &bu97600_any },
		[2] = { .dt = 1, .layout = &bu97600_any },
		[3] = { .dt = 2, .layout = &bu97600_any },
		[4] = { .dt = 3, .layout = &bu97600_any },
	},

	.osc_min_hz = 360000,
	.osc_hz = 600000,
	.clock_max_hz = 1000000,
	.clock_pin = 37,
	.dividers = bu97600_dividers,
	.num_dividers = ARRAY_SIZE(bu97600_dividers),

	.contrasts = GENMASK(15, 0),

	.outputs = PINS(5, 20),
	.output_choices = GENMASK(16, 0),
	.channels = 6,
	.pwm_cycles = 4096,
	.pwm_levels = 256,
	.pwm_input_pin = 36,

	.key_rows = PINS(23, 27),
	.shared_rows = 5,
	.key_columns = PINS(32, 35),
	.wake_choices = GENMASK(5, 0),
	.key_read_bits = 24, /* inferred */
	.key_scan_cycles = 19808,

	.pulse_ns = 120,
	.frame_inversion = true,
	.inhb = true,
};

static const struct bu9xlcd_chip bu91530 = {
	.code = 0x45,
	.frame_bits = 152,
	.frames = 4,
	.pins = 90,
	.duties = {
		[1] = { .dt = 0, .layout = &bu91530_any },
		[3] = { .dt = 1, .layout = &bu91530_any },
		[4] = { .dt = 2, .layout = &bu91530_any },
		[5] = { .dt = 3, .layout = &bu91530_any, .common_pin = 78 },
	},

	.osc_min_hz = 300000,
	.osc_hz = 600000,
	.clock_max_hz = 1000000,
	.clock_pin = 90,
	.dividers = bu91530_dividers,
	.num_dividers = ARRAY_SIZE(bu91530_dividers),

	.contrasts = GENMASK(15, 5) | BIT(0),
	/* Even from the highest VDD, 6 V, it takes no more than 0.6 V. */
	.withdrawn_contrasts = BIT(4),
	.vlcd_min_uv = 2500000,
	.drop_min_uv = 600000,

	.outputs = PINS(1, 9),
	.output_choices = GENMASK(9, 0),
	.channels = 9,
	.pwm_cycles = 4096,
	.pwm_levels = 256,

	.key_rows = PINS(79, 84),
	.shared_rows = 6,
	.key_columns = PINS(85, 89),
	.wake_choices = GENMASK(6, 0),
	.key_read_bits = 32,
	.key_scan_cycles = 19680,

	.pulse_ns = 120,
	.frame_inversion = true,
};

static const struct bu9xlcd_chip lc75823 = {
	.code = 0x41,
	.frame_bits = 160,
	.frames = 1,
	.pins = 52,
	.duties[3].layout = &lc75823_third,

	.osc_min_hz = 19000,
	.osc_hz = 38000,
	.dividers = lc75823_dividers,
	.num_dividers = ARRAY_SIZE(lc75823_dividers),

	.output_choices = BIT(0),

	.pulse_ns = 100,
	.commons_descend = true,
	.dr_is_third = true,
	.inhb = true,
};

static const struct bu9xlcd_chip lc75824 = {
	.code = 0x41,
	.frame_bits = 64,
	.frames = 4,
	.pins = 51,
	.duties[4].layout = &lc75824_quarter,

	.osc_min_hz = 25000,
	.osc_hz = 50000,
	.dividers = lc758x4_dividers,
	.num_dividers = ARRAY_SIZE(lc758x4_dividers),

	.outputs = PINS(1, 12),
	.output_choices = GENMASK(12, 0),

	.pulse_ns = 160,
	.inhb = true,
};

/* With no datasheet, its times and the order of its commons are inferred: the LC75854's. */
static const struct bu9xlcd_chip lc75853 = {
	.code = 0x42,
	.frame_bits = 56,
	.frames = 3,
	.pins = 42,
	.duties[3].layout = &lc75853_third,

	.osc_min_hz = 25000,
	.dividers = lc758x4_dividers,
	.num_dividers = ARRAY_SIZE(lc758x4_dividers),

	.outputs = PINS(1, 4),
	.output_choices = GENMASK(4, 2) | BIT(0),

	.key_rows = { .first = 41, .count = 6 },
	.shared_rows = 2,
	.key_columns = { .count = 5 },
	.wake_choices = BIT(6) | GENMASK(2, 0),
	.key_read_bits = 32,
	.key_scan_cycles = 1600,

	.pulse_ns = 160,
};

static const struct bu9xlcd_chip lc75854 = {
	.code = 0x42,
	.frame_bits = 56,
	.frames = 4,
	.pins = 41,
	.duties[4].layout = &lc75854_quarter,

	.osc_min_hz = 25000,
	.osc_hz = 50000,
	.dividers = lc758x4_dividers,
	.num_dividers = ARRAY_SIZE(lc758x4_dividers),

	.outputs = PINS(1, 4),
	.output_choices = GENMASK(4, 2) | BIT(0),

	.key_rows = { .first = 40, .count = 6 },
	.shared_rows = 2,
	.key_columns = { .count = 5 },
	.wake_choices = BIT(6) | GENMASK(2, 0),
	.key_read_bits = 32,
	.key_scan_cycles = 1600,

	.pulse_ns = 160,
};

const struct bu9xlcd_part bu9xlcd_bu91510 = { .name = "bu91510", .chip = &bu9x510 };
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_bu91510);
const struct bu9xlcd_part bu9xlcd_bu91530 = { .name = "bu91530", .chip = &bu91530 };
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_bu91530);
const struct bu9xlcd_part bu9xlcd_bu97510 = { .name = "bu97510", .chip = &bu9x510 };
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_bu97510);
const struct bu9xlcd_part bu9xlcd_bu97520 = { .name = "bu97520", .chip = &bu97520 };
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_bu97520);
const struct bu9xlcd_part bu9xlcd_bu97600fuv = { .name = "bu97600fuv", .chip = &bu97600 };
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_bu97600fuv);

const struct bu9xlcd_part bu9xlcd_bu97600fv = {
	.name = "bu97600fv",
	.chip = &bu97600,
	.absent = { PINS(1, 4), PINS(28, 31) },
};
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_bu97600fv);

const struct bu9xlcd_part bu9xlcd_lc75823 = { .name = "lc75823", .chip = &lc75823 };
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_lc75823);
const struct bu9xlcd_part bu9xlcd_lc75824 = { .name = "lc75824", .chip = &lc75824 };
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_lc75824);
const struct bu9xlcd_part bu9xlcd_lc75853 = { .name = "lc75853", .chip = &lc75853 };
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_lc75853);
const struct bu9xlcd_part bu9xlcd_lc75854 = { .name = "lc75854", .chip = &lc75854 };
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_lc75854);
