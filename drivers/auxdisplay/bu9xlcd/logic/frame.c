// SPDX-License-Identifier: GPL-2.0-only
/* Packs the wanted state into frames, as a layout says. */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/stddef.h>
#include <linux/string.h>

#include "frame.h"

/* Room for every display bit, and for reading a byte past the last. */
#define BU9XLCD_DISPLAY_BYTES	(DIV_ROUND_UP(BU9XLCD_MAX_PINS * BU9XLCD_MAX_COMMONS, 8) + 1)

/* Beyond this many changed pins, packing anew is quicker than patching. */
#define BU9XLCD_MAX_PATCHED_PINS 8

struct bu9xlcd_writer {
	u8 *next;
	u32 held;
	unsigned int num_held;
};

/* Appends the low @bits bits of @value, at most 24, the highest first. */
static void bu9xlcd_put(struct bu9xlcd_writer *writer, u32 value, unsigned int bits)
{
	writer->held = writer->held << bits | (value & (BIT(bits) - 1));
	writer->num_held += bits;

	while (writer->num_held >= 8) {
		writer->num_held -= 8;
		*writer->next++ = writer->held >> writer->num_held;
	}
}

/* A pin's bits with COM1 highest. This is the hottest loop, hence the table. */
static const u8 bu9xlcd_com1_first[BIT(BU9XLCD_MAX_COMMONS)] = {
	0, 16, 8, 24, 4, 20, 12, 28, 2, 18, 10, 26, 6, 22, 14, 30,
	1, 17, 9, 25, 5, 21, 13, 29, 3, 19, 11, 27, 7, 23, 15, 31,
};

/* Writes D1, D2 and so on to @display, which starts as zeros. */
static void bu9xlcd_pack_display(const struct bu9xlcd_board *board,
				 const struct bu9xlcd_state *state, u8 *display)
{
	unsigned int common_pin = bu9xlcd_duty(board)->common_pin;
	unsigned int levels = state->high & ~board->external_pwm;
	unsigned int first_output = board->chip->outputs.first;
	unsigned int pin, pins = board->chip->pins;
	struct bu9xlcd_writer writer = { .next = display };
	bool descend = board->chip->commons_descend;
	unsigned int outputs = board->outputs;
	unsigned int commons = board->commons;

	for (pin = 1; pin <= pins; pin++) {
		unsigned int output = pin - first_output;
		unsigned int bits = state->image[pin - 1];

		/* An output in GPO mode follows the COM1 bit of its pin. */
		if (output < outputs)
			bits = levels >> output & 1;
		if (!descend)
			bits = bu9xlcd_com1_first[bits % sizeof(bu9xlcd_com1_first)] >>
			       (BU9XLCD_MAX_COMMONS - commons);
		if (pin != common_pin)
			bu9xlcd_put(&writer, bits, commons);
	}
	bu9xlcd_put(&writer, 0, 7);
}

/* A field numbers the @choices that it has from 0. Returns the number of @choice. */
static unsigned int bu9xlcd_choice(u32 choices, unsigned int choice)
{
	return hweight32(choices & (BIT(choice) - 1));
}

/*
 * EP counts on a pin that has PG only while that is 0. PWMIN may turn into a
 * segment output, against its source, once no EP is set; so where gates would
 * clear the last, one is set that has no effect.
 */
static u16 bu9xlcd_pack_ep(const struct bu9xlcd_board *board, const struct bu9xlcd_state *state)
{
	u16 with_pg = BIT(board->chip->channels) - 1;
	u16 ep = board->external_pwm & (state->high | with_pg);
	u16 spare = with_pg & ~state->pwm;

	if (board->external_pwm && !ep && spare)
		return BIT(__ffs(spare));

	return ep;
}

/* All ones leaves every key able to start a scan. */
static unsigned int bu9xlcd_pack_saving(const struct bu9xlcd_board *board,
					const struct bu9xlcd_state *state)
{
	if (state->asleep && board->wake_rows)
		return bu9xlcd_choice(board->chip->wake_choices, board->wake_rows);

	return 7;
}

static void bu9xlcd_pack_fields(const struct bu9xlcd_board *board,
				const struct bu9xlcd_state *state, u16 *fields)
{
	u16 modulated = state->pwm | (board->external_pwm & state->high);
	bool blank = !state->enable || state->asleep;
	const struct bu9xlcd_chip *chip = board->chip;
	unsigned int i;

	fields[BU9XLCD_KM] = board->first_key_row;
	fields[BU9XLCD_P] = bu9xlcd_choice(chip->output_choices, board->outputs);
	fields[BU9XLCD_FL] = board->frame_inversion;
	fields[BU9XLCD_DR] = board->half_bias != chip->dr_is_third;
	fields[BU9XLCD_DT] = bu9xlcd_duty(board)->dt;
	fields[BU9XLCD_FC] = board->fc;
	fields[BU9XLCD_OC] = board->external_clock;
	fields[BU9XLCD_SC] = blank;
	/* Power saving stops the PWM. */
	fields[BU9XLCD_BU] = blank && !modulated ? bu9xlcd_pack_saving(board, state) : 0;
	fields[BU9XLCD_EP] = bu9xlcd_pack_ep(board, state);
	/* Other pins keep the reset value, which is right wherever the field is. */
	fields[BU9XLCD_PG] = ~modulated & (BIT(board->outputs) - 1);
	fields[BU9XLCD_PF] = state->pf;
	fields[BU9XLCD_CT] = BU9XLCD_MAX_CONTRAST - state->contrast;
	fields[BU9XLCD_K] = fields[BU9XLCD_KM];
	fields[BU9XLCD_S] = fields[BU9XLCD_BU];
	fields[BU9XLCD_CU] = 0;
	for (i = 0; i < BU9XLCD_MAX_CHANNELS; i++)
		fields[BU9XLCD_W1 + i] = state->w[i];
}

/* The 8 bits of @display from bit @at on. */
static u8 bu9xlcd_display_byte(const u8 *display, unsigned int at)
{
	return (display[at / 8] << 8 | display[at / 8 + 1]) >> (8 - at % 8);
}

static void bu9xlcd_put_run(struct bu9xlcd_writer *writer, const struct bu9xlcd_run *run,
			    const u8 *display, const u16 *fields)
{
	unsigned int done, bits;
	u8 byte = 0;

	if (run->kind == BU9XLCD_RUN_MSB_FIRST) {
		bu9xlcd_put(writer, fields[run->what], run->bits);
		return;
	}
	if (run->kind == BU9XLCD_RUN_LSB_FIRST) {
		bu9xlcd_put(writer, bu9xlcd_reverse(fields[run->what], run->bits), run->bits);
		return;
	}

	for (done = 0; done < run->bits; done += bits) {
		bits = min(run->bits - done, 8U);
		if (run->kind == BU9XLCD_RUN_DISPLAY)
			byte = bu9xlcd_display_byte(display, run->what - 1 + done);
		bu9xlcd_put(writer, byte >> (8 - bits), bits);
	}
}

void bu9xlcd_pack(const struct bu9xlcd_board *board, const struct bu9xlcd_state *state,
		  struct bu9xlcd_frames *frames)
{
	const struct bu9xlcd_layout *layout = bu9xlcd_duty(board)->layout;
	u8 display[BU9XLCD_DISPLAY_BYTES] = { };
	u16 fields[BU9XLCD_NUM_FIELDS];
	unsigned int dd, i;

	bu9xlcd_pack_display(board, state, display);
	bu9xlcd_pack_fields(board, state, fields);

	for (dd = 0; dd < board->chip->frames; dd++) {
		struct bu9xlcd_writer writer = { .next = frames->bytes[dd] };
		const struct bu9xlcd_run *runs = layout->frames[dd];

		for (i = 0; i < BU9XLCD_MAX_RUNS && runs[i].kind != BU9XLCD_RUN_END; i++)
			bu9xlcd_put_run(&writer, &runs[i], display, fields);
		if (board->chip->frames > 1)
			bu9xlcd_put(&writer, dd, 2);
	}
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_pack);

/* Inverts display bit D@number, wherever the layout has it. */
static void bu9xlcd_flip(const struct bu9xlcd_board *board, unsigned int number,
			 struct bu9xlcd_frames *frames)
{
	const struct bu9xlcd_layout *layout = bu9xlcd_duty(board)->layout;
	unsigned int dd, i, at;

	for (dd = 0; dd < board->chip->frames; dd++) {
		const struct bu9xlcd_run *run = layout->frames[dd];

		for (i = 0, at = 0; i < BU9XLCD_MAX_RUNS && run->kind != BU9XLCD_RUN_END; i++) {
			if (run->kind == BU9XLCD_RUN_DISPLAY && number - run->what < run->bits) {
				at += number - run->what;
				frames->bytes[dd][at / 8] ^= 0x80 >> at % 8;
				return;
			}
			at += run++->bits;
		}
	}
}

/* Inverts the @changed commons of a segment pin. */
static void bu9xlcd_patch_pin(const struct bu9xlcd_board *board, unsigned int pin,
			      unsigned int changed, struct bu9xlcd_frames *frames)
{
	unsigned int common_pin = bu9xlcd_duty(board)->common_pin;
	unsigned int com, commons = board->commons;
	bool descend = board->chip->commons_descend;
	unsigned int before = (pin - 1) * commons;

	if (common_pin && pin > common_pin)
		before -= commons;

	for (com = 0; com < commons; com++)
		if (changed & BIT(com))
			bu9xlcd_flip(board, before + (descend ? commons - com : com + 1), frames);
}

/* Returns false, with @packed half done, unless just a few pins of the image differ. */
static bool bu9xlcd_patch(const struct bu9xlcd_board *board, const struct bu9xlcd_state *state,
			  struct bu9xlcd_packed *packed)
{
	const size_t rest = offsetofend(struct bu9xlcd_state, image);
	unsigned int i, pins = board->chip->pins, patched = 0;

	if (!packed->valid ||
	    memcmp((const u8 *)state + rest, (u8 *)&packed->state + rest, sizeof(*state) - rest))
		return false;

	for (i = 0; i < pins; i++) {
		u8 changed = state->image[i] ^ packed->state.image[i];

		if (!changed)
			continue;
		if (++patched > BU9XLCD_MAX_PATCHED_PINS)
			return false;

		bu9xlcd_patch_pin(board, i + 1, changed, &packed->frames);
	}

	return true;
}

/*
 * Brings @packed up to @state, whose image must light only segments. Most updates
 * change a digit or two, and packing all frames for them would take an eighth of
 * the time that the one frame takes on the wire.
 */
void bu9xlcd_repack(const struct bu9xlcd_board *board, const struct bu9xlcd_state *state,
		    struct bu9xlcd_packed *packed)
{
	if (!bu9xlcd_patch(board, state, packed))
		bu9xlcd_pack(board, state, &packed->frames);

	packed->state = *state;
	packed->valid = true;
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_repack);

/*
 * Packs the frames that put a chip into power saving, with no keys and every output
 * low. Returns how many of them, from frame 00, must be sent, the highest first.
 *
 * A chip that runs keeps its P: until its display frame ends, an output that became
 * a segment pin would carry the "off" waveform. Frame 00 can have P only after the
 * others, which hold the outputs' modes and some of their levels. A @dormant chip
 * drives nothing, and so gets frame 00 at once, with no outputs.
 */
unsigned int bu9xlcd_pack_idle(const struct bu9xlcd_board *board, bool dormant,
			       struct bu9xlcd_frames *frames)
{
	struct bu9xlcd_state off = { .contrast = board->contrast };
	struct bu9xlcd_board bare = *board;

	bare.first_key_row = BU9XLCD_NO_KEYS;
	if (dormant)
		bare.outputs = 0;
	bu9xlcd_pack(&bare, &off, frames);

	return bare.outputs ? board->chip->frames : 1;
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_pack_idle);

/* Returns bit DD for each frame that differs. */
unsigned int bu9xlcd_frames_differ(const struct bu9xlcd_board *board,
				   const struct bu9xlcd_frames *a,
				   const struct bu9xlcd_frames *b)
{
	unsigned int dd, differ = 0;

	for (dd = 0; dd < board->chip->frames; dd++)
		if (memcmp(a->bytes[dd], b->bytes[dd], board->chip->frame_bits / 8))
			differ |= BIT(dd);

	return differ;
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_frames_differ);
