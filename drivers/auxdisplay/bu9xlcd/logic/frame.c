// SPDX-License-Identifier: GPL-2.0-only
/* Packs the requested state into frames, as a layout says. */

#include <kunit/visibility.h>
#include <linux/bitops.h>
#include <linux/build_bug.h>
#include <linux/export.h>
#include <linux/math.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <asm/byteorder.h>

#include "frame.h"

/* The pins are packed eight at a time. */
#define BU9XLCD_PIN_GROUPS	DIV_ROUND_UP(BU9XLCD_MAX_PINS, 8)
/* Room for the display bits of every group, and for reading a word past the last. */
#define BU9XLCD_DISPLAY_WORDS	(DIV_ROUND_UP(BU9XLCD_PIN_GROUPS * BU9XLCD_MAX_COMMONS, 4) + 1)

static_assert(BU9XLCD_MAX_FRAME_BYTES % 4 == 0);

/* Collects bits into big-endian words. The low @num_held bits of @held wait for more. */
struct bu9xlcd_writer {
	__be32 *next;
	u64 held;
	unsigned int num_held;
};

/* Appends @value, highest bit first. It must fit in @bits bits, which is at most 32. */
static inline void bu9xlcd_put(struct bu9xlcd_writer *writer, u32 value, unsigned int bits)
{
	writer->held = writer->held << bits | value;
	writer->num_held += bits;

	if (writer->num_held >= 32) {
		writer->num_held -= 32;
		*writer->next++ = cpu_to_be32((u32)(writer->held >> writer->num_held));
	}
}

/* Pads the last word with zeros. */
static inline void bu9xlcd_flush(struct bu9xlcd_writer *writer)
{
	bu9xlcd_put(writer, 0, 31);
}

/* Reverses the order of the bits within each byte. */
static u64 bu9xlcd_mirror_bytes(u64 x)
{
	x = (x >> 1 & 0x5555555555555555ULL) | (x & 0x5555555555555555ULL) << 1;
	x = (x >> 2 & 0x3333333333333333ULL) | (x & 0x3333333333333333ULL) << 2;

	return (x >> 4 & 0x0f0f0f0f0f0f0f0fULL) | (x & 0x0f0f0f0f0f0f0f0fULL) << 4;
}

/* Closes the gaps between the low @bits bits of the four bytes in each half of @x. */
static u64 bu9xlcd_join_bytes(u64 x, unsigned int bits)
{
	x &= 0x0101010101010101ULL * (BIT(bits) - 1);
	x = (x >> 8 & 0x00ff00ff00ff00ffULL) << bits | (x & 0x00ff00ff00ff00ffULL);

	return (x >> 16 & 0x0000ffff0000ffffULL) << 2 * bits | (x & 0x0000ffff0000ffffULL);
}

/* Writes D1, D2 and so on to @display, which starts as zeros. */
static void bu9xlcd_pack_display(const struct bu9xlcd_board *board,
				 const struct bu9xlcd_state *state, __be32 *display)
{
	unsigned int common_pin = bu9xlcd_duty(board)->common_pin;
	unsigned int levels = state->high & ~board->external_pwm;
	unsigned int i, commons = board->commons, pins = board->chip->pins;
	struct bu9xlcd_writer writer = { .next = display };
	bool descend = board->chip->commons_descend;
	__be64 groups[BU9XLCD_PIN_GROUPS] = { };
	u8 *image = (u8 *)groups;

	memcpy(image, state->image, pins);

	/* An output in GPO mode follows the COM1 bit of its pin. */
	for (i = 0; i < board->outputs; i++)
		image[board->chip->outputs.first - 1 + i] = levels >> i & 1;

	/* A pin that serves as a common has no display bits. */
	if (common_pin) {
		memmove(image + common_pin - 1, image + common_pin, pins - common_pin);
		image[pins - 1] = 0;
	}

	for (i = 0; i < DIV_ROUND_UP(pins, 8); i++) {
		u64 group = be64_to_cpu(groups[i]);

		/* The image has COM1 in bit 0, and most chips take COM1 first. */
		if (!descend)
			group = bu9xlcd_mirror_bytes(group) >> (8 - commons);
		group = bu9xlcd_join_bytes(group, commons);
		bu9xlcd_put(&writer, group >> 32, 4 * commons);
		bu9xlcd_put(&writer, group, 4 * commons);
	}
	bu9xlcd_flush(&writer);
}

/*
 * Returns the value of a field that selects @choice. The field counts the bits
 * of @choices from 0: if 0, 2, 3 or 4 outputs can be had, 2 outputs is P = 1.
 */
static unsigned int bu9xlcd_choice(u32 choices, unsigned int choice)
{
	return hweight32(choices & (BIT(choice) - 1));
}

/*
 * EP has no effect on a pin whose PG is 1. Once no EP bit is set, PWMIN may turn
 * into a segment output and fight its source. So if turning outputs off would
 * clear the last EP bit, set one on a pin where it has no effect.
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

/* Returns BU for power saving. With all bits set, every key can start a scan. */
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
	/* Segment pins get 0, the reset value, which is safe if PG's place is guessed wrong. */
	fields[BU9XLCD_PG] = ~modulated & (BIT(board->outputs) - 1);
	fields[BU9XLCD_PF] = state->pf;
	fields[BU9XLCD_CT] = BU9XLCD_MAX_CONTRAST - state->contrast;
	fields[BU9XLCD_K] = fields[BU9XLCD_KM];
	fields[BU9XLCD_S] = fields[BU9XLCD_BU];
	fields[BU9XLCD_CU] = 0;
	for (i = 0; i < BU9XLCD_MAX_CHANNELS; i++)
		fields[BU9XLCD_W1 + i] = state->w[i];
}

/* The 32 bits of @display from bit @at on. */
static u32 bu9xlcd_display_word(const __be32 *display, unsigned int at)
{
	u64 pair = (u64)be32_to_cpu(display[at / 32]) << 32 | be32_to_cpu(display[at / 32 + 1]);

	return pair >> (32 - at % 32);
}

static void bu9xlcd_put_run(struct bu9xlcd_writer *writer, const struct bu9xlcd_run *run,
			    const __be32 *display, const u16 *fields)
{
	unsigned int done, bits;
	u32 word = 0;

	if (run->kind == BU9XLCD_RUN_MSB_FIRST) {
		bu9xlcd_put(writer, fields[run->what] & (BIT(run->bits) - 1), run->bits);
		return;
	}
	if (run->kind == BU9XLCD_RUN_LSB_FIRST) {
		bu9xlcd_put(writer, bu9xlcd_reverse(fields[run->what], run->bits), run->bits);
		return;
	}

	for (done = 0; done < run->bits; done += bits) {
		bits = min(run->bits - done, 32U);
		if (run->kind == BU9XLCD_RUN_DISPLAY)
			word = bu9xlcd_display_word(display, run->what - 1 + done);
		bu9xlcd_put(writer, word >> (32 - bits), bits);
	}
}

void bu9xlcd_pack(const struct bu9xlcd_board *board, const struct bu9xlcd_state *state,
		  struct bu9xlcd_frames *frames)
{
	__be32 display[BU9XLCD_DISPLAY_WORDS] = { };
	u16 fields[BU9XLCD_NUM_FIELDS];
	unsigned int dd;

	bu9xlcd_pack_display(board, state, display);
	bu9xlcd_pack_fields(board, state, fields);

	for (dd = 0; dd < board->chip->frames; dd++) {
		__be32 words[BU9XLCD_MAX_FRAME_BYTES / 4] = { };
		struct bu9xlcd_writer writer = { .next = words };
		const struct bu9xlcd_run *run;

		for (run = board->layout.frames[dd]; run->bits; run++)
			bu9xlcd_put_run(&writer, run, display, fields);
		if (board->chip->frames > 1)
			bu9xlcd_put(&writer, dd, BU9XLCD_DD_BITS);
		bu9xlcd_flush(&writer);
		memcpy(frames->bytes[dd], words, sizeof(frames->bytes[dd]));
	}
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_pack);

/*
 * Packs the frames that put a chip into power saving, with no keys and every output
 * low. Returns how many of them, counted from frame 00, must be sent, the highest first.
 *
 * A running chip must keep its P. Otherwise an output would become a segment pin, and
 * carry the "off" waveform until the display frame ends. Keeping P means sending the
 * other frames first, as they hold the outputs' modes and some of their levels. An
 * @inactive chip (just reset, or under INHb) drives no pin, so it only needs frame 00,
 * with no outputs.
 */
unsigned int bu9xlcd_pack_idle(const struct bu9xlcd_board *board, bool inactive,
			       struct bu9xlcd_frames *frames)
{
	struct bu9xlcd_state off = { .contrast = board->contrast };
	struct bu9xlcd_board bare = *board;

	bare.first_key_row = BU9XLCD_NO_KEYS;
	if (inactive)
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
