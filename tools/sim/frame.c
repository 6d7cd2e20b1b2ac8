// SPDX-License-Identifier: GPL-2.0-only
/*
 * The frames and the rules for what they may hold.
 *
 * Control fields sit in the same place at every duty and are read on arrival.
 * Display bits are not: frame 00 brings the duty and may come last, so they
 * stay in the raw frames, and are decoded when a test reads the glass.
 */

#include <linux/minmax.h>
#include <linux/string.h>

#include "chip.h"

#define SIM_MIN_VLCD_UV		2500000
#define SIM_MIN_DROP_UV		600000

static const char * const sim_dd_names[SIM_FRAMES] = { "00", "01", "10", "11" };

static bool sim_bit(const u8 *data, unsigned int at)
{
	return data[at / 8] & (0x80 >> (at % 8));
}

static unsigned int sim_bits(const u8 *data, unsigned int at, unsigned int width)
{
	unsigned int value = 0;

	while (width--)
		value = value << 1 | sim_bit(data, at++);

	return value;
}

/* How many display bits frame @dd carries at the present duty. */
static unsigned int sim_display_bits(const struct sim_chip *chip, unsigned int dd)
{
	const struct sim_part *part = chip->part;
	unsigned int commons = sim_commons(chip);
	unsigned int left = (part->pins - (commons == 5)) * commons;
	const u8 *room = part->room;
	unsigned int i;

	if (commons == 3 && part->room_third[0])
		room = part->room_third;

	for (i = 0; i < dd; i++)
		left -= min_t(unsigned int, left, room[i]);

	return min_t(unsigned int, left, room[dd]);
}

/* The display bits of S@pin, COM1 in bit 0, whatever the pin is used for. */
u8 sim_frame_pin_bits(const struct sim_chip *chip, unsigned int pin)
{
	unsigned int commons = sim_commons(chip);
	unsigned int at, com, held, dd = 0;
	u8 bits = 0;

	if (commons == 5 && pin == chip->part->com5_pin)
		return 0;
	if (commons == 5 && pin > chip->part->com5_pin)
		pin--;

	at = (pin - 1) * commons;
	held = sim_display_bits(chip, dd);
	for (com = 0; com < commons; com++, at++) {
		while (at >= held) {
			at -= held;
			held = sim_display_bits(chip, ++dd);
		}
		bits |= sim_bit(chip->regs.frame[dd], at) << com;
	}

	return chip->part->commons_backwards ? sim_mirror(bits, commons) : bits;
}

/* How many pins P makes outputs. */
unsigned int sim_frame_outputs(const struct sim_chip *chip)
{
	const struct sim_part *part = chip->part;
	unsigned int p = chip->regs.field[SIM_P];

	if (part->outputs_by_p)
		return part->outputs_by_p[p];
	if (p <= part->outputs)
		return p;

	/* Past the end, the BU97600's table has all outputs; the others, none. */
	return part->width[SIM_EP] ? part->outputs : 0;
}

static unsigned int sim_dd_bits(const struct sim_part *part)
{
	return part->frames > 1 ? 2 : 0;
}

static unsigned int sim_control_start(const struct sim_part *part, unsigned int dd)
{
	unsigned int at = part->frame_bits - sim_dd_bits(part);
	const u8 *f;

	for (f = part->order->frame[dd]; *f; f++)
		at -= part->width[*f];

	return at;
}

/* EP and PG start with the first pin, which ends up in bit 0. */
static bool sim_lsb_first(const struct sim_part *part, enum sim_field f)
{
	return f == SIM_EP || f == SIM_PG || (f >= SIM_W1 && part->w_lsb_first);
}

static void sim_read_fields(struct sim_chip *chip, unsigned int dd)
{
	const struct sim_part *part = chip->part;
	unsigned int at = sim_control_start(part, dd);
	const u8 *f;

	for (f = part->order->frame[dd]; *f; f++) {
		unsigned int width = part->width[*f];
		u16 value = sim_bits(chip->regs.frame[dd], at, width);

		if (sim_lsb_first(part, *f))
			value = sim_mirror(value, width);
		if (*f != SIM_ZERO)
			chip->regs.field[*f] = value;
		at += width;
	}
}

static bool sim_check_zeros(struct sim_chip *chip, unsigned int dd, unsigned int at)
{
	unsigned int end = sim_control_start(chip->part, dd);

	for (; at < end; at++) {
		if (sim_bit(chip->regs.frame[dd], at)) {
			sim_breach(chip, "padding: bit %u of frame %s is set",
				   at + 1, sim_dd_names[dd]);
			return false;
		}
	}

	return true;
}

/*
 * While the display is off the frame 00 that follows may yet change the duty,
 * so only the bits that are padding at every duty can be judged at once.
 */
static void sim_check_padding(struct sim_chip *chip, unsigned int dd)
{
	const struct sim_part *part = chip->part;
	struct sim_regs *regs = &chip->regs;
	unsigned int i;

	regs->unchecked &= ~BIT(dd);
	if (!sim_check_zeros(chip, dd, max(part->room[dd], part->room_third[dd])))
		return;

	regs->unchecked |= BIT(dd);
	if (dd && (regs->field[SIM_SC] || regs->field[SIM_BU]))
		return;

	for (i = 0; i < SIM_FRAMES; i++)
		if (regs->unchecked & BIT(i))
			sim_check_zeros(chip, i, sim_display_bits(chip, i));
	regs->unchecked = 0;
}

static void sim_check_modes(struct sim_chip *chip)
{
	const struct sim_part *part = chip->part;
	const u16 *field = chip->regs.field;

	if (field[SIM_P] > part->outputs)
		sim_breach(chip, "field: P is %u, with %u outputs", field[SIM_P],
			   part->outputs);
	if (part->key_rows && field[SIM_KM] >= part->key_rows && field[SIM_KM] != 7)
		sim_breach(chip, "field: KM is %u; no keys is 7", field[SIM_KM]);
	if (chip->clock_running && !field[SIM_OC])
		sim_breach(chip, "clock-early: OC is 0 under a running clock");
}

/* A relay or a backlight on that pin now gets the waveform of a segment. */
static void sim_check_outputs(struct sim_chip *chip)
{
	unsigned int outputs = sim_frame_outputs(chip);
	struct sim_regs *regs = &chip->regs;

	if (outputs < regs->outputs_had) {
		if (!sim_driven(chip))
			return;

		sim_breach(chip, "given-back: P%u is a segment pin of a running chip",
			   outputs + 1);
	}
	regs->outputs_had = outputs;
}

static void sim_check_contrast(struct sim_chip *chip)
{
	unsigned int ct = chip->regs.field[SIM_CT];
	u32 drop_uv = chip->vdd_uv / 40 * ct;

	if (!chip->part->limits_contrast)
		return;

	/* CT 4 is only 0.6 V under the highest VDD. */
	if (ct >= 1 && ct <= 4)
		sim_breach(chip, "contrast: CT %u is forbidden", ct);
	else if (chip->vdd_uv && chip->vdd_uv - drop_uv < SIM_MIN_VLCD_UV)
		sim_breach(chip, "voltage: CT %u leaves VLCD at %u uV", ct,
			   chip->vdd_uv - drop_uv);
	else if (chip->vdd_uv && ct && drop_uv <= SIM_MIN_DROP_UV)
		sim_breach(chip, "voltage: CT %u leaves VLCD only %u uV under VDD",
			   ct, drop_uv);
}

/* The rules for single fields, in whichever frame they are. */
static void sim_check_fields(struct sim_chip *chip, unsigned int dd)
{
	const struct sim_part *part = chip->part;
	unsigned int at = sim_control_start(part, dd);
	const u8 *f;

	for (f = part->order->frame[dd]; *f; at += part->width[*f++]) {
		if (*f == SIM_ZERO && sim_bit(chip->regs.frame[dd], at))
			sim_breach(chip, "padding: bit %u of frame %s is set", at + 1,
				   sim_dd_names[dd]);
		if (*f == SIM_CT)
			sim_check_contrast(chip);
		if (*f >= SIM_W1 && chip->regs.field[*f] > part->pwm_levels)
			sim_breach(chip, "field: W%u is %u", *f - SIM_W1 + 1,
				   chip->regs.field[*f]);
	}
}

static void sim_check_order(struct sim_chip *chip, unsigned int dd)
{
	struct sim_regs *regs = &chip->regs;
	bool blank = regs->field[SIM_SC];
	bool saving = regs->field[SIM_BU];

	if (regs->expect_safe && (dd || !blank || !saving))
		sim_breach(chip, "first-frame: not 00 with SC set and power saving");
	regs->expect_safe = false;

	if (!dd && !blank && !saving && !sim_has_all_frames(chip) && !regs->dipped &&
	    chip->part->start != SIM_STARTS_HELD)
		sim_breach(chip, "display-early: on before all frames are in");
}

static void sim_check_frame(struct sim_chip *chip, unsigned int dd)
{
	sim_check_padding(chip, dd);
	sim_check_order(chip, dd);
	sim_check_fields(chip, dd);
	if (dd == 0) {
		sim_check_modes(chip);
		sim_check_outputs(chip);
	}
}

void sim_frame_latch(struct sim_chip *chip, const u8 *data, u64 now)
{
	const struct sim_part *part = chip->part;
	unsigned int bytes = part->frame_bits / 8;
	unsigned int dd = data[bytes - 1] & (BIT(sim_dd_bits(part)) - 1);
	struct sim_regs *regs = &chip->regs;
	bool was_driven;

	if (dd >= part->frames) {
		sim_breach(chip, "field: there is no frame %s", sim_dd_names[dd]);
		return;
	}

	sim_saving_poll(chip, now);
	was_driven = sim_driven(chip);
	memcpy(regs->frame[dd], data, bytes);
	sim_read_fields(chip, dd);
	regs->arrived |= BIT(dd);
	regs->latched_at = now;
	chip->count.frames[dd]++;
	if (!dd)
		sim_saving_latch(chip, was_driven, now);

	sim_check_frame(chip, dd);
	sim_log(chip, "frame %s %*phN", sim_dd_names[dd], bytes, data);
	sim_log_changes(chip);
	if (!dd || !was_driven)
		sim_keys_update(chip, now);
}

void sim_frame_reset(struct sim_chip *chip)
{
	const struct sim_part *part = chip->part;
	struct sim_regs *regs = &chip->regs;

	memset(regs, 0, sizeof(*regs));
	prandom_bytes_state(&chip->noise, regs->frame, sizeof(regs->frame));

	/* Assume the worst: every output is enabled, and shows the garbage. */
	if (part->start == SIM_STARTS_UNDEFINED)
		regs->field[SIM_P] = part->outputs;
	if (part->start != SIM_STARTS_SAVING)
		return;

	regs->field[SIM_KM] = BIT(part->width[SIM_KM]) - 1;
	regs->field[SIM_DT] = part->reset_dt;
	regs->field[SIM_SC] = 1;
	regs->field[SIM_BU] = BIT(part->width[SIM_BU]) - 1;
}
