// SPDX-License-Identifier: GPL-2.0-only
/*
 * The facts about each chip. No other file tells one chip from another. After a
 * change here, run "make generate" to update the ID tables, the binding, the tools
 * and the manual: see Documentation/development/parts.rst.
 *
 * No layout has been tried on a chip.
 */

#include <kunit/visibility.h>
#include <linux/bits.h>
#include <linux/export.h>
#include <linux/kernel.h>

#include "parts.h"

#define PINS(first, last)	{ first, (last) - first##U + 1 }

/* From the BU91510's figures. The BU97510 has the same code and legend. */
static const struct bu9xlcd_layout bu9x510_quarter = {
	.evidence = BU9XLCD_DATASHEET,
	.frames = "D1-56 0*3 P DR DT FC OC SC BU 00;"
		  "D57-112 0*4 PG1-6 PF 01;"
		  "D113-164 W1 W2 W3 10;"
		  "D165-216 W4 W5 W6 11",
};

static const struct bu9xlcd_layout bu9x510_third = {
	.evidence = BU9XLCD_DATASHEET,
	.frames = "D1-57 0*2 P DR DT FC OC SC BU 00;"
		  "D58-114 0*3 PG1-6 PF 01;"
		  "D115-162 0*4 W1 W2 W3 10;"
		  "0*52 W4 W5 W6 11",
};

/* What a public firmware sends. */
static const struct bu9xlcd_layout bu97520_quarter = {
	.evidence = BU9XLCD_FIRMWARE,
	.frames = "D1-72 0*5 KM P FL DR DT FC OC SC BU 00;"
		  "D73-156 PG1-6 PF 01;"
		  "D157-216 0*10 W1 W2 W3 10;"
		  "D217-276 0*10 W4 W5 W6 11",
};

/* Taken to split the display bits where 1/4 duty does, as those divide by 3 too. */
static const struct bu9xlcd_layout bu97520_third = {
	.evidence = BU9XLCD_INFERRED,
	.frames = "D1-72 0*5 KM P FL DR DT FC OC SC BU 00;"
		  "D73-156 PG1-6 PF 01;"
		  "D157-207 0*19 W1 W2 W3 10;"
		  "0*70 W4 W5 W6 11",
};

/*
 * Figures 40 to 43 give the fields of each frame, and the legends their order.
 * PG before EP is the most doubtful.
 */
static const struct bu9xlcd_layout bu97600_any = {
	.evidence = BU9XLCD_INFERRED,
	.frames = "D1-37 0*9 KM P FL DR DT FC OC SC BU 00;"
		  "D38-74 0*3 PG1-6 EP1-16 PF CT 01;"
		  "D75-111 0*6 W1 W2 W3 10;"
		  "D112-148 0*6 W4 W5 W6 11",
};

/*
 * Only the length, and which frames hold PG and W, are known. 120 is the
 * largest split that divides by 3, 4 and 5.
 */
static const struct bu9xlcd_layout bu91530_any = {
	.evidence = BU9XLCD_INFERRED,
	.frames = "D1-120 0*10 KM P FL DR DT FC OC SC BU 00;"
		  "D121-240 0*13 PG1-9 PF CT 01;"
		  "D241-360 0*6 W1 W2 W3 10;"
		  "D361-445 0*17 W4 W5 W6 W7 W8 W9 11",
};

/* From the datasheet of a clone, the SC75823. */
static const struct bu9xlcd_layout lc75823_third = {
	.evidence = BU9XLCD_DATASHEET,
	.frames = "D1-156 DR SC BU 0*1",
};

static const struct bu9xlcd_layout lc75824_quarter = {
	.evidence = BU9XLCD_DATASHEET,
	.frames = "D1-52 0*2 CU P DR SC BU 00;"
		  "D53-104 0*10 01;"
		  "D105-156 0*10 10;"
		  "D157-204 0*14 11",
};

/*
 * A car radio's traffic shows the split, S and SC. The places of K, P and DR are
 * from public code, and their values are taken to be the LC75854's.
 */
static const struct bu9xlcd_layout lc75853_third = {
	.evidence = BU9XLCD_CAPTURE,
	.frames = "D1-42 0*4 S K P SC DR 00;"
		  "D43-84 0*12 01;"
		  "D85-126 0*12 10",
};

static const struct bu9xlcd_layout lc75854_quarter = {
	.evidence = BU9XLCD_DATASHEET,
	.frames = "D1-44 0*2 S K P SC DR 00;"
		  "D45-84 0*14 01;"
		  "D85-124 0*14 10;"
		  "D125-164 0*14 11",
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
		[3] = { .dt = 1, .layout = &bu9x510_third, .figure = 9 },
		[4] = { .dt = 0, .layout = &bu9x510_quarter, .figure = 7 },
	},
	.widths = {
		[BU9XLCD_P] = 3, [BU9XLCD_DR] = 1, [BU9XLCD_DT] = 1, [BU9XLCD_FC] = 3,
		[BU9XLCD_OC] = 1, [BU9XLCD_SC] = 1, [BU9XLCD_BU] = 1, [BU9XLCD_PG] = 6,
		[BU9XLCD_PF] = 4, [BU9XLCD_W1] = 6,
	},

	.osc_min_hz = 150000,
	.osc_hz = 300000,
	.osc_max_hz = 360000,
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
	.w_lsb_first = true,

	.pulse_ns = 160,
	.inhb = true,
};

static const struct bu9xlcd_chip bu97520 = {
	.code = 0x42,
	.frame_bits = 96,
	.frames = 4,
	.pins = 69,
	.duties = {
		[3] = { .dt = 1, .layout = &bu97520_third, .figure = 9 },
		[4] = { .dt = 0, .layout = &bu97520_quarter, .figure = 7 },
	},
	.widths = {
		[BU9XLCD_KM] = 3, [BU9XLCD_P] = 3, [BU9XLCD_FL] = 1, [BU9XLCD_DR] = 1,
		[BU9XLCD_DT] = 1, [BU9XLCD_FC] = 3, [BU9XLCD_OC] = 1, [BU9XLCD_SC] = 1,
		[BU9XLCD_BU] = 3, [BU9XLCD_PG] = 6, [BU9XLCD_PF] = 4, [BU9XLCD_W1] = 8,
	},

	.osc_min_hz = 300000,
	.osc_hz = 600000,
	.osc_max_hz = 720000,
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
		[1] = { .dt = 0, .layout = &bu97600_any, .figure = 15 },
		[2] = { .dt = 1, .layout = &bu97600_any, .figure = 13 },
		[3] = { .dt = 2, .layout = &bu97600_any, .figure = 11 },
		[4] = { .dt = 3, .layout = &bu97600_any, .figure = 9 },
	},
	.widths = {
		[BU9XLCD_KM] = 3, [BU9XLCD_P] = 5, [BU9XLCD_FL] = 1, [BU9XLCD_DR] = 1,
		[BU9XLCD_DT] = 2, [BU9XLCD_FC] = 7, [BU9XLCD_OC] = 1, [BU9XLCD_SC] = 1,
		[BU9XLCD_BU] = 3, [BU9XLCD_PG] = 6, [BU9XLCD_EP] = 16, [BU9XLCD_PF] = 4,
		[BU9XLCD_CT] = 4, [BU9XLCD_W1] = 9,
	},

	.osc_min_hz = 360000,
	.osc_hz = 600000,
	.osc_max_hz = 720000,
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
		[1] = { .dt = 0, .layout = &bu91530_any, .figure = 13 },
		[3] = { .dt = 1, .layout = &bu91530_any, .figure = 11 },
		[4] = { .dt = 2, .layout = &bu91530_any, .figure = 9 },
		[5] = { .dt = 3, .layout = &bu91530_any, .figure = 7, .common_pin = 78 },
	},
	.widths = {
		[BU9XLCD_KM] = 3, [BU9XLCD_P] = 4, [BU9XLCD_FL] = 1, [BU9XLCD_DR] = 1,
		[BU9XLCD_DT] = 2, [BU9XLCD_FC] = 4, [BU9XLCD_OC] = 1, [BU9XLCD_SC] = 1,
		[BU9XLCD_BU] = 3, [BU9XLCD_PG] = 9, [BU9XLCD_PF] = 4, [BU9XLCD_CT] = 4,
		[BU9XLCD_W1] = 8,
	},

	.osc_min_hz = 300000,
	.osc_hz = 600000,
	.osc_max_hz = 720000,
	.clock_max_hz = 1000000,
	.clock_pin = 90,
	.dividers = bu91530_dividers,
	.num_dividers = ARRAY_SIZE(bu91530_dividers),

	.contrasts = GENMASK(15, 5) | BIT(0),
	/* CT 4 drops only 0.6 V even at the highest VDD, 6 V, so it is never legal. */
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
	.widths = {
		[BU9XLCD_DR] = 1, [BU9XLCD_SC] = 1, [BU9XLCD_BU] = 1,
	},

	.osc_min_hz = 19000,
	.osc_hz = 38000,
	.osc_max_hz = 76000,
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
	.widths = {
		[BU9XLCD_CU] = 1, [BU9XLCD_P] = 4, [BU9XLCD_DR] = 1, [BU9XLCD_SC] = 1,
		[BU9XLCD_BU] = 1,
	},

	.osc_min_hz = 25000,
	.osc_hz = 50000,
	.osc_max_hz = 100000,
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
	.widths = {
		[BU9XLCD_S] = 2, [BU9XLCD_K] = 2, [BU9XLCD_P] = 2, [BU9XLCD_SC] = 1,
		[BU9XLCD_DR] = 1,
	},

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
	.widths = {
		[BU9XLCD_S] = 2, [BU9XLCD_K] = 2, [BU9XLCD_P] = 2, [BU9XLCD_SC] = 1,
		[BU9XLCD_DR] = 1,
	},

	.osc_min_hz = 25000,
	.osc_hz = 50000,
	.osc_max_hz = 100000,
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

/* Add a part at the end: ids.h and the KUnit suites refer to parts by their index. */
const struct bu9xlcd_part bu9xlcd_parts[] = {
	{ "rohm", "bu91510", &bu9x510 },
	{ "rohm", "bu97510", &bu9x510 },
	{ "rohm", "bu97520", &bu97520 },
	{ "rohm", "bu97600fuv", &bu97600 },
	{ "rohm", "bu97600fv", &bu97600, .absent = { PINS(1, 4), PINS(28, 31) } },
	{ "rohm", "bu91530", &bu91530 },
	{ "onnn", "lc75823", &lc75823 },
	{ "onnn", "lc75824", &lc75824 },
	{ "onnn", "lc75853", &lc75853 },
	{ "onnn", "lc75854", &lc75854 },
};
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_parts);

const unsigned int bu9xlcd_num_parts = ARRAY_SIZE(bu9xlcd_parts);
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_num_parts);
