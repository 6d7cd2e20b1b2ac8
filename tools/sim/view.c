// SPDX-License-Identifier: GPL-2.0-only
/* What somebody looking at the glass and probing the pins would find. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "chip.h"

#define SIM_HEX_CHUNK	64	/* the most that %ph prints */

static bool sim_running(const struct sim_chip *chip)
{
	return sim_clock_hz(chip) && !sim_saving(chip);
}

static bool sim_lit(const struct sim_chip *chip)
{
	return sim_running(chip) && !chip->regs.field[SIM_SC];
}

static bool sim_among(unsigned int pin, unsigned int first, unsigned int count)
{
	return pin >= first && pin < first + count;
}

static bool sim_is_key_line(const struct sim_chip *chip, unsigned int pin)
{
	const struct sim_part *part = chip->part;
	unsigned int given = sim_rows_given(chip);

	if (sim_among(pin, part->first_ks_pin + given, part->shared_rows - given))
		return true;

	return part->first_ki_pin && given < part->key_rows &&
	       sim_among(pin, part->first_ki_pin, part->key_columns);
}

static bool sim_is_segment(const struct sim_chip *chip, unsigned int pin)
{
	const struct sim_part *part = chip->part;
	const u16 *field = chip->regs.field;

	if (pin <= 64 && chip->absent & BIT_ULL(pin - 1))
		return false;
	if (pin == part->clock_pin && field[SIM_OC])
		return false;
	if (pin == part->pwmin_pin && field[SIM_EP])
		return false;

	return !sim_among(pin, part->first_output_pin, sim_frame_outputs(chip)) &&
	       !sim_is_key_line(chip, pin);
}

static void sim_view_pins(const struct sim_chip *chip, bool shown, u8 *pins)
{
	unsigned int pin;

	memset(pins, 0, SIM_MAX_PINS);
	if (!shown)
		return;

	for (pin = 1; pin <= chip->part->pins; pin++)
		if (sim_is_segment(chip, pin))
			pins[pin - 1] = sim_frame_pin_bits(chip, pin);
}

void sim_view_glass(const struct sim_chip *chip, u8 *glass)
{
	sim_view_pins(chip, sim_lit(chip), glass);
}

/* What output @n, from 0, does; NULL if its own PWM channel drives it. */
static const char *sim_output_mode(const struct sim_chip *chip, unsigned int n)
{
	const struct sim_part *part = chip->part;
	const u16 *field = chip->regs.field;
	bool external = field[SIM_EP] & BIT(n);
	bool gpo;

	if (sim_forced_low(chip))
		return "low";
	if (n >= sim_frame_outputs(chip))
		return "seg";

	/* Pins past the PWM channels have no PG bit, and go by EP alone. */
	gpo = n < part->width[SIM_PG] ? field[SIM_PG] & BIT(n) : !external;
	if (gpo)
		return sim_frame_pin_bits(chip, part->first_output_pin + n) & 1 ?
		       "high" : "low";
	if (external)
		return sim_saving(chip) ? "stopped" : "ext";

	return sim_running(chip) ? NULL : "stopped";
}

void sim_view_output(const struct sim_chip *chip, unsigned int n, char *word)
{
	const char *mode = sim_output_mode(chip, n);
	const struct sim_part *part = chip->part;
	const u16 *field = chip->regs.field;

	if (mode) {
		strscpy(word, mode, SIM_WORD_SIZE);
		return;
	}

	scnprintf(word, SIM_WORD_SIZE, "pwm:%u/%u:%u",
		  min_t(u16, field[SIM_W1 + n] + part->pwm_offset, part->pwm_levels),
		  part->pwm_levels, (16 - field[SIM_PF]) * part->pwm_step);
}

/* @hex takes 2 * SIM_MAX_PINS + 1 characters. */
void sim_view_hex(const struct sim_chip *chip, const u8 *pins, char *hex)
{
	int at, count;

	for (at = 0; at < chip->part->pins; at += count) {
		count = min(chip->part->pins - at, SIM_HEX_CHUNK);
		scnprintf(hex + 2 * at, 2 * count + 1, "%*phN", count, pins + at);
	}
}

static __printf(2, 3) void sim_append(char *text, const char *fmt, ...)
{
	size_t used = strlen(text);
	va_list args;

	va_start(args, fmt);
	vscnprintf(text + used, SIM_STATE_SIZE - used, fmt, args);
	va_end(args);
}

static void sim_state_modes(const struct sim_chip *chip, char *text)
{
	const u16 *field = chip->regs.field;

	sim_append(text, "powered %d\ninhb %d\nlit %d\nsaving %d\n",
		   chip->powered, chip->inhb, sim_lit(chip), sim_saving(chip));
	sim_append(text, "duty %u\nbias %u\n", sim_commons(chip),
		   field[SIM_DR] == chip->part->dr_is_third ? 3 : 2);
	sim_append(text, "km %u\np %u\nfl %u\noc %u\nsc %u\nbu %u\n",
		   field[SIM_KM], field[SIM_P], field[SIM_FL], field[SIM_OC],
		   field[SIM_SC], field[SIM_BU]);
	sim_append(text, "fc %u\npf %u\nct %u\n", field[SIM_FC], field[SIM_PF],
		   field[SIM_CT]);
	sim_append(text, "pg %u\nep %u\ncu %u\n", field[SIM_PG], field[SIM_EP],
		   field[SIM_CU]);
	sim_append(text, "divider %u\nclock %d\n",
		   sim_part_divider(chip->part, field[SIM_FC]), chip->clock_running);
}

static void sim_state_pins(const struct sim_chip *chip, char *text)
{
	char hex[2 * SIM_MAX_PINS + 1];
	char word[SIM_WORD_SIZE];
	u8 pins[SIM_MAX_PINS];
	unsigned int n;

	sim_view_pins(chip, chip->powered, pins);
	sim_view_hex(chip, pins, hex);
	sim_append(text, "ram %s\n", hex);

	sim_view_glass(chip, pins);
	sim_view_hex(chip, pins, hex);
	sim_append(text, "glass %s\noutputs ", hex);

	for (n = 0; n < chip->part->outputs; n++) {
		sim_view_output(chip, n, word);
		sim_append(text, n ? " %s" : "%s", word);
	}
	sim_append(text, "\n");
}

static void sim_state_counters(const struct sim_chip *chip, char *text)
{
	const struct sim_counters *count = &chip->count;
	const u64 *frames = count->frames;
	unsigned int dd;

	sim_append(text, "frames %llu\n", frames[0] + frames[1] + frames[2] + frames[3]);
	for (dd = 0; dd < SIM_FRAMES; dd++)
		sim_append(text, "frames%u%u %llu\n", dd / 2, dd % 2, frames[dd]);
	sim_append(text, "clocks %llu\nreads %llu\nrequests %llu\nirqs %llu\n",
		   count->clocks, count->reads, count->requests, count->irqs);
	sim_append(text, "resets %llu\nbreaches %llu\npending %d\n",
		   count->resets, chip->journal.breaches, chip->keys.pending);
	sim_append(text, "lost %llu\nsdo_differs %llu\n", count->lost, count->sdo_differs);
	sim_append(text, "request_ns %llu\nread_ns %llu\n", count->request_ns,
		   count->read_ns);
}

/* Nothing can read debugfs any more, so this goes to the console. */
void sim_view_at_shutdown(struct sim_chip *chip)
{
	char *text = chip->journal.state;
	char *end;

	raw_spin_lock_irq(&chip->lock);
	sim_view_state(chip, text);
	raw_spin_unlock_irq(&chip->lock);

	for (end = strchr(text, '\n'); end; end = strchr(end, '\n'))
		*end = ';';
	dev_emerg(chip->dev, "at shutdown: %s\n", text);
}

/* @text takes SIM_STATE_SIZE characters. */
void sim_view_state(const struct sim_chip *chip, char *text)
{
	text[0] = '\0';
	sim_state_modes(chip, text);
	sim_state_pins(chip, text);
	sim_state_counters(chip, text);
}
