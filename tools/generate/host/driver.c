// SPDX-License-Identifier: GPL-2.0-only
/* Prints the driver's table of parts for facts.py, and fails if a layout is not valid. */

#include <err.h>

#include "logic/key-matrix.h"
#include "logic/settings.h"
#include "print.h"

/* The driver sizes its arrays by these limits, and checks none of them at run time. */
static bool within_limits(const struct bu9xlcd_chip *chip)
{
	return chip->pins <= BU9XLCD_MAX_PINS && chip->frames <= BU9XLCD_MAX_FRAMES &&
	       chip->frame_bits <= 8 * BU9XLCD_MAX_FRAME_BYTES &&
	       chip->key_read_bits <= 8 * BU9XLCD_MAX_READ_BYTES &&
	       chip->outputs.count <= BU9XLCD_MAX_OUTPUTS &&
	       chip->channels <= BU9XLCD_MAX_CHANNELS &&
	       chip->key_rows.count <= BU9XLCD_MAX_KEY_ROWS &&
	       chip->key_rows.count * chip->key_columns.count <= BU9XLCD_MAX_KEYS;
}

static void print_duty(const struct bu9xlcd_part *part, unsigned int commons)
{
	struct bu9xlcd_board board = { .part = part, .chip = part->chip, .commons = commons };
	char error[BU9XLCD_ERROR_SIZE], text[BU9XLCD_FRAME_TEXT_SIZE];

	if (bu9xlcd_parse_layout(&board, error))
		errx(1, "logic/parts.c: %s at duty %u: %s", part->name, commons, error);

	printf("%u: {", commons);
	PRINT(bu9xlcd_duty(&board), dt);
	PRINT(bu9xlcd_duty(&board), common_pin);
	PRINT(bu9xlcd_duty(&board), figure);
	print_text("evidence", bu9xlcd_evidence_name(board.layout.evidence));
	puts("'frames': (");
	for (unsigned int dd = 0; dd < part->chip->frames; dd++) {
		bu9xlcd_format_frame(&board, dd, text);
		printf("'%s',\n", text);
	}
	puts(")},");
}

static void print_chip(const struct bu9xlcd_chip *chip)
{
	PRINT(chip, code);
	PRINT(chip, frame_bits);
	PRINT(chip, frames);
	PRINT(chip, pins);
	PRINT(chip, osc_min_hz);
	PRINT(chip, osc_hz);
	PRINT(chip, osc_max_hz);
	PRINT(chip, clock_max_hz);
	PRINT(chip, clock_pin);
	PRINT(chip, contrasts);
	PRINT(chip, withdrawn_contrasts);
	PRINT(chip, outputs.first);
	PRINT(chip, outputs.count);
	PRINT(chip, output_choices);
	PRINT(chip, channels);
	PRINT(chip, pwm_cycles);
	PRINT(chip, pwm_levels);
	PRINT(chip, pwm_offset);
	PRINT(chip, pwm_input_pin);
	PRINT(chip, key_rows.first);
	PRINT(chip, key_rows.count);
	PRINT(chip, shared_rows);
	PRINT(chip, key_columns.first);
	PRINT(chip, key_columns.count);
	PRINT(chip, wake_choices);
	PRINT(chip, key_read_bits);
	PRINT(chip, key_scan_cycles);
	PRINT(chip, pulse_ns);
	PRINT(chip, w_lsb_first);
	PRINT(chip, frame_inversion);
	PRINT(chip, commons_descend);
	PRINT(chip, inhb);
	PRINT_LIST("dividers", chip->num_dividers, chip->dividers[i]);

	puts("'widths': {");
	for (unsigned int field = 0; field <= BU9XLCD_W1; field++)
		if (chip->widths[field])
			print_number(bu9xlcd_field_name(field), chip->widths[field]);
	puts("},");
}

static void print_part(const struct bu9xlcd_part *part)
{
	const struct bu9xlcd_chip *chip = part->chip;
	struct bu9xlcd_board board = { .part = part, .chip = chip, .clock_hz = chip->osc_hz };
	u32 hz[2];

	if (!within_limits(chip))
		errx(1, "logic/parts.c: %s exceeds a BU9XLCD_MAX_ limit", part->name);

	puts("{");
	print_text("vendor", part->vendor);
	print_text("name", part->name);
	print_number("die", (uintptr_t)chip);
	print_chip(chip);
	PRINT_LIST("bonded", chip->pins, bu9xlcd_pin_role(&board, i + 1) != BU9XLCD_ABSENT);
	bu9xlcd_frame_rate_range(&board, &hz[0], &hz[1]);
	PRINT_LIST("frame_rate_range", 2, hz[i]);

	puts("'duties': {");
	for (unsigned int commons = 1; commons <= BU9XLCD_MAX_COMMONS; commons++)
		if (chip->duties[commons].layout)
			print_duty(part, commons);
	puts("}},");
}

int main(void)
{
	puts("[");
	for (unsigned int i = 0; i < bu9xlcd_num_parts; i++)
		print_part(&bu9xlcd_parts[i]);
	puts("]");

	return 0;
}
