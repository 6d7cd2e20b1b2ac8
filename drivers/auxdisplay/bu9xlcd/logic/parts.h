/* SPDX-License-Identifier: GPL-2.0-only */
/* Everything that differs between the chips. Pins and commons count from 1. */
#ifndef BU9XLCD_PARTS_H
#define BU9XLCD_PARTS_H

#include <linux/types.h>

#define BU9XLCD_MAX_PINS	90
#define BU9XLCD_MAX_COMMONS	5
#define BU9XLCD_MAX_OUTPUTS	16
#define BU9XLCD_MAX_CHANNELS	9
#define BU9XLCD_MAX_KEY_ROWS	6
#define BU9XLCD_MAX_KEYS	30

#define BU9XLCD_MAX_FRAMES	4
#define BU9XLCD_MAX_FRAME_BYTES	20

/* The control fields, by their names in the datasheets. */
enum bu9xlcd_field {
	BU9XLCD_KM,	/* how many KS pins are segment pins */
	BU9XLCD_P,	/* how many P/G pins are outputs */
	BU9XLCD_FL,	/* frame inversion */
	BU9XLCD_DR,	/* bias */
	BU9XLCD_DT,	/* duty */
	BU9XLCD_FC,	/* frame rate */
	BU9XLCD_OC,	/* external clock */
	BU9XLCD_SC,	/* segments off */
	BU9XLCD_BU,	/* power saving, and the key rows that can end it */
	BU9XLCD_EP,	/* one bit for each output: it follows PWMIN */
	BU9XLCD_PG,	/* one bit for each output: GPO rather than PWM */
	BU9XLCD_PF,	/* PWM period */
	BU9XLCD_CT,	/* contrast */
	BU9XLCD_K,	/* Sanyo's name for KM */
	BU9XLCD_S,	/* Sanyo's name for BU, on a part with keys */
	BU9XLCD_CU,	/* weak drive */
	BU9XLCD_W1,	/* PWM duty of channel 1; W2 and the rest follow */
	BU9XLCD_NUM_FIELDS = BU9XLCD_W1 + BU9XLCD_MAX_CHANNELS
};

enum bu9xlcd_evidence {
	BU9XLCD_DATASHEET,
	BU9XLCD_CAPTURE,
	BU9XLCD_FIRMWARE,
	BU9XLCD_INFERRED,
	BU9XLCD_USER,		/* from the module's parameter */
};

/**
 * struct bu9xlcd_layout - what the frames hold
 * @evidence: how that is known
 * @frames: the bits after the device code, in the notation of layout.h
 */
struct bu9xlcd_layout {
	enum bu9xlcd_evidence evidence;
	const char *frames;
};

/**
 * struct bu9xlcd_duty - one way to multiplex
 * @dt: the value of DT
 * @layout: NULL where the part lacks this duty
 * @common_pin: the segment pin that is a common at this duty, if any
 * @figure: the first of the two figures of ROHM's datasheet that show the frames
 */
struct bu9xlcd_duty {
	u8 dt;
	const struct bu9xlcd_layout *layout;
	u8 common_pin;
	u8 figure;
};

struct bu9xlcd_pins {
	u8 first;
	u8 count;
};

/**
 * struct bu9xlcd_chip - a die, which several parts may share
 * @code: the device code, as the datasheet prints it
 * @frame_bits: bits after the device code
 * @frames: how many. If more than one, each ends with its number in two bits, DD.
 * @pins: the highest segment pin
 * @duties: indexed by the number of commons
 * @widths: the bits in each field, or 0 if it is absent. W1 stands for every W.
 * @osc_min_hz: the slowest that the oscillator may be
 * @osc_hz: its typical rate, or 0 if that is unknown
 * @osc_max_hz: the fastest that it may be
 * @clock_max_hz: the fastest external clock
 * @clock_pin: where that goes in, if anywhere
 * @dividers: clock cycles in a display frame, indexed by FC
 * @num_dividers: the size of @dividers
 * @contrasts: a bit for each value that CT may take; 0 without CT
 * @withdrawn_contrasts: values that are illegal, but that old device trees may ask for
 * @vlcd_min_uv: the lowest drive voltage that CT may give
 * @drop_min_uv: unless CT is 0, it must take more than this off VDD
 * @outputs: the P/G pins
 * @output_choices: bit N if N of them can be outputs
 * @channels: how many of them have PWM
 * @pwm_cycles: clock cycles in a PWM period at PF 0
 * @pwm_levels: steps in a PWM period
 * @pwm_offset: the output is high for W plus this many steps
 * @pwm_input_pin: PWMIN, if there is one
 * @key_rows: the KS pins
 * @shared_rows: how many of them, from KS1, are segment pins too
 * @key_columns: the KI pins; the first is 0 if they are not segment pins too
 * @wake_choices: bit N if power saving can leave the N highest rows listening
 * @key_read_bits: clocks in a key read
 * @key_scan_cycles: clock cycles in the longest key scan
 * @pulse_ns: the shortest setup, hold and pulse time of the bus
 * @w_lsb_first: the W fields are sent least significant bit first
 * @frame_inversion: it has FL
 * @commons_descend: a pin's display bits end with COM1 rather than start with it
 * @dr_is_third: DR = 1 is 1/3 bias rather than 1/2
 * @inhb: it has the INHb pin
 */
struct bu9xlcd_chip {
	u8 code;
	u8 frame_bits;
	u8 frames;
	u8 pins;
	struct bu9xlcd_duty duties[BU9XLCD_MAX_COMMONS + 1];
	u8 widths[BU9XLCD_W1 + 1];

	u32 osc_min_hz;
	u32 osc_hz;
	u32 osc_max_hz;
	u32 clock_max_hz;
	u8 clock_pin;
	const u16 *dividers;
	u8 num_dividers;

	u16 contrasts;
	u16 withdrawn_contrasts;
	u32 vlcd_min_uv;
	u32 drop_min_uv;

	struct bu9xlcd_pins outputs;
	u32 output_choices;
	u8 channels;
	u16 pwm_cycles;
	u16 pwm_levels;
	u8 pwm_offset;
	u8 pwm_input_pin;

	struct bu9xlcd_pins key_rows;
	u8 shared_rows;
	struct bu9xlcd_pins key_columns;
	u8 wake_choices;
	u8 key_read_bits;
	u16 key_scan_cycles;

	u8 pulse_ns;
	bool w_lsb_first;
	bool frame_inversion;
	bool commons_descend;
	bool dr_is_third;
	bool inhb;
};

/**
 * struct bu9xlcd_part - a die in a package
 * @vendor: the compatible, before the comma
 * @name: the compatible, after the comma
 * @chip: the die
 * @absent: segment pins that the package lacks
 */
struct bu9xlcd_part {
	const char *vendor;
	const char *name;
	const struct bu9xlcd_chip *chip;
	struct bu9xlcd_pins absent[2];
};

extern const struct bu9xlcd_part bu9xlcd_parts[];
extern const unsigned int bu9xlcd_num_parts;

#endif
