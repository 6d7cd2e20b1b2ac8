/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BU9XSIM_PARTS_H
#define BU9XSIM_PARTS_H

#include <linux/types.h>

#define SIM_FRAMES		4
#define SIM_MAX_FRAME_BYTES	20
#define SIM_MAX_PINS		90
#define SIM_MAX_OUTPUTS		16
#define SIM_MAX_KEY_ROWS	6
#define SIM_READ_CODE		0x43
#define SIM_MAX_FRAME_FIELDS	24

/* Sanyo's S is BU here, and its K is KM. */
enum sim_field {
	SIM_NO_FIELD,
	SIM_KM, SIM_P, SIM_FL, SIM_DR, SIM_DT, SIM_FC, SIM_OC, SIM_SC, SIM_BU,
	SIM_CU, SIM_ZERO, SIM_PG, SIM_EP, SIM_PF, SIM_CT,
	SIM_W1, SIM_W2, SIM_W3, SIM_W4, SIM_W5, SIM_W6, SIM_W7, SIM_W8, SIM_W9,
	SIM_FIELDS
};

/* The control fields of each frame in wire order, up to SIM_NO_FIELD. */
struct sim_order {
	u8 frame[SIM_FRAMES][SIM_MAX_FRAME_FIELDS + 1];
};

/* What the chip does from a reset until its frames have come. */
enum sim_start {
	SIM_STARTS_SAVING,
	SIM_STARTS_UNDEFINED,
	SIM_STARTS_HELD,		/* shows and scans nothing */
};

/*
 * Every frame starts with display bits, ends with its control fields and DD,
 * and has zeros between the two. A part with one frame has no DD. Pins are
 * numbered from 1, and 0 means none.
 */
struct sim_part {
	u8 code;			/* as printed in the datasheet */
	u8 frames;
	u8 frame_bits;
	const struct sim_order *order;
	u8 width[SIM_FIELDS];		/* 0 for a field that it lacks */
	u8 room[SIM_FRAMES];		/* display bits that each frame can hold */
	u8 room_third[SIM_FRAMES];	/* the same at 1/3 duty, if it differs */
	u8 commons[4];			/* by DT */
	bool commons_backwards;
	bool dr_is_third;		/* DR = 1 is 1/3 bias, not 1/2 */
	enum sim_start start;
	u8 reset_dt;

	u8 pins;
	u8 first_output_pin;
	u8 outputs;
	const u8 *outputs_by_p;		/* NULL if P is a count */
	u8 clock_pin;
	u8 pwmin_pin;
	u8 com5_pin;
	bool has_inhb;

	u16 osc_min_khz;		/* the range is for the tests' expected values */
	u16 osc_khz;
	u16 osc_max_khz;
	u16 max_clock_khz;
	const u16 *dividers;		/* by FC; NULL for the BU97600's series */
	u16 cycle_ns;			/* the shortest of SCL */
	u8 pulse_ns;			/* every setup, hold and pulse time */

	u16 pwm_step;			/* oscillator cycles for one step of PF */
	u16 pwm_levels;
	u8 pwm_offset;			/* the high time at W = 0 */
	bool w_lsb_first;
	bool limits_contrast;

	u8 key_rows;
	u8 key_columns;
	u8 shared_rows;			/* KS lines that can be segment pins */
	const u8 *rows_by_bu;		/* that scan; NULL if BU is a count */
	u8 first_ks_pin;
	u8 first_ki_pin;
	u8 read_clocks;
	bool read_seen;			/* 1 before the data and 0 after, no noise */
	u16 scan_cycles;		/* the worst scan takes twice as many */
};

/* A part in its package, which may leave some of S1 to S64 unbonded. */
struct sim_package {
	const char *name;
	const struct sim_part *part;
	u64 absent;			/* bit 0 is S1 */
};

struct device;

const struct sim_part *sim_layout_apply(struct device *dev, const struct sim_part *part);
const struct sim_package *sim_package_find(const char *name);
unsigned int sim_part_divider(const struct sim_part *part, unsigned int fc);

#endif
