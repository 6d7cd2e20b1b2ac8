// SPDX-License-Identifier: GPL-2.0-only
/* A chip's debugfs files. All run with the chip's lock held. */

#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/seq_file.h>
#include <linux/string.h>

#include "chip.h"
#include "module.h"

#define SIM_MAX_OSC_KHZ		10000
#define SIM_MAX_DRIFT_MS	3600000

static void sim_state_show(void *owner, struct seq_file *s)
{
	struct sim_chip *chip = owner;

	sim_keys_poll(chip, ktime_get_ns());
	sim_saving_poll(chip, ktime_get_ns());
	sim_view_state(chip, chip->journal.state);
	seq_puts(s, chip->journal.state);
}

static void sim_asleep_show(void *owner, struct seq_file *s)
{
	struct sim_chip *chip = owner;

	seq_puts(s, chip->journal.asleep);
}

static void sim_log_file_show(void *owner, struct seq_file *s)
{
	sim_log_show(owner, s);
}

static int sim_log_clear(void *owner, char *text)
{
	struct sim_chip *chip = owner;

	chip->journal.log_used = 0;

	return 0;
}

static void sim_logging_show(void *owner, struct seq_file *s)
{
	struct sim_chip *chip = owner;

	seq_printf(s, "%d\n", chip->journal.logging);
}

static int sim_logging_store(void *owner, char *text)
{
	bool on;

	if (kstrtobool(text, &on))
		return -EINVAL;

	sim_log_enable(owner, on);

	return 0;
}

static void sim_breaches_file_show(void *owner, struct seq_file *s)
{
	sim_breaches_show(owner, s);
}

static int sim_breaches_clear(void *owner, char *text)
{
	struct sim_chip *chip = owner;

	chip->journal.breaches = 0;

	return 0;
}

static void sim_wires_file_show(void *owner, struct seq_file *s)
{
	sim_wires_show(owner, s);
}

static int sim_wires_store(void *owner, char *text)
{
	bool on;

	if (kstrtobool(text, &on))
		return -EINVAL;

	sim_wires_record(owner, on);

	return 0;
}

static void sim_keys_show(void *owner, struct seq_file *s)
{
	struct sim_chip *chip = owner;

	seq_printf(s, "%08x\n", chip->keys.closed);
}

static int sim_keys_store(void *owner, char *text)
{
	struct sim_chip *chip = owner;
	unsigned int keys = chip->part->key_rows * chip->part->key_columns;
	u64 now = ktime_get_ns();
	u32 closed, delay_ms = 0;

	if (kstrtou32(sim_next_word(&text), 16, &closed) || closed >> keys)
		return -EINVAL;
	if (*text && kstrtou32(text, 10, &delay_ms))
		return -EINVAL;

	if (delay_ms)
		return sim_keys_set_later(chip, closed, now + (u64)delay_ms * NSEC_PER_MSEC);

	sim_keys_set(chip, closed, now);

	return 0;
}

/* Closes or opens the switch at "ROW COLUMN", and leaves the others alone. */
static int sim_switch_store(struct sim_chip *chip, char *text, bool close)
{
	const struct sim_part *part = chip->part;
	u32 row, column, key;

	if (kstrtou32(sim_next_word(&text), 10, &row) || row >= part->key_rows ||
	    kstrtou32(text, 10, &column) || column >= part->key_columns)
		return -EINVAL;

	key = BIT(row * part->key_columns + column);
	sim_keys_set(chip, close ? chip->keys.closed | key : chip->keys.closed & ~key,
		     ktime_get_ns());

	return 0;
}

static int sim_key_down_store(void *owner, char *text)
{
	return sim_switch_store(owner, text, true);
}

static int sim_key_up_store(void *owner, char *text)
{
	return sim_switch_store(owner, text, false);
}

static void sim_diodes_show(void *owner, struct seq_file *s)
{
	struct sim_chip *chip = owner;

	seq_printf(s, "%d\n", chip->keys.diodes);
}

static int sim_diodes_store(void *owner, char *text)
{
	struct sim_chip *chip = owner;

	if (kstrtobool(text, &chip->keys.diodes))
		return -EINVAL;

	sim_keys_set(chip, chip->keys.closed, ktime_get_ns());

	return 0;
}

static void sim_osc_show(void *owner, struct seq_file *s)
{
	struct sim_chip *chip = owner;

	seq_printf(s, "%u\n", DIV_ROUND_CLOSEST(sim_oscillator_hz(chip), 1000));
}

static int sim_osc_store(void *owner, char *text)
{
	u32 khz, over_ms = 0;

	if (kstrtou32(sim_next_word(&text), 10, &khz) || !khz || khz > SIM_MAX_OSC_KHZ)
		return -EINVAL;
	if (*text && (kstrtou32(text, 10, &over_ms) || over_ms > SIM_MAX_DRIFT_MS))
		return -EINVAL;

	sim_oscillator_set(owner, khz, over_ms);

	return 0;
}

static void sim_rise_show(void *owner, struct seq_file *s)
{
	struct sim_chip *chip = owner;

	seq_printf(s, "%u\n", chip->rise_us);
}

static int sim_rise_store(void *owner, char *text)
{
	struct sim_chip *chip = owner;
	u32 us;

	if (kstrtou32(text, 10, &us) || us < SIM_MIN_RAMP_US)
		return -EINVAL;
	/* Or a supply that is up already might go back to rising. */
	if (chip->powered)
		return -EBUSY;

	chip->rise_us = us;

	return 0;
}

static int sim_play_store(void *owner, char *text)
{
	return sim_play(owner, text);
}

static int sim_answer_store(void *owner, char *text)
{
	struct sim_chip *chip = owner;
	size_t i, count = strlen(text);
	u64 bits = 0;

	if (count < chip->part->read_clocks || count >= BITS_PER_TYPE(bits) ||
	    strspn(text, "01") != count || !chip->part->key_rows)
		return -EINVAL;

	for (i = 0; i < count; i++)
		bits |= (u64)(text[i] == '1') << i;
	sim_keys_answer(chip, bits, ktime_get_ns());

	return 0;
}

static void sim_slow_show(void *owner, struct seq_file *s)
{
	struct sim_chip *chip = owner;

	seq_printf(s, "%d\n", chip->keys.slow);
}

static int sim_slow_store(void *owner, char *text)
{
	struct sim_chip *chip = owner;

	return kstrtobool(text, &chip->keys.slow);
}

static void sim_stuck_show(void *owner, struct seq_file *s)
{
	struct sim_chip *chip = owner;

	seq_printf(s, "%d\n", chip->keys.sdo_stuck);
}

static int sim_stuck_store(void *owner, char *text)
{
	struct sim_chip *chip = owner;
	bool stuck;

	if (kstrtobool(text, &stuck))
		return -EINVAL;

	/* The driver may have seen the line low just before it was freed. */
	if (chip->keys.sdo_stuck && !stuck)
		chip->keys.request_lost = true;
	chip->keys.sdo_stuck = stuck;
	sim_irq_follow_sdo(chip);

	return 0;
}

static int sim_dip_store(void *owner, char *text)
{
	struct sim_chip *chip = owner;

	if (kstrtouint(text, 10, &chip->bus.dip_in))
		return -EINVAL;

	if (!chip->bus.dip_in)
		sim_power_dip(chip);

	return 0;
}

static int sim_dip_asleep_store(void *owner, char *text)
{
	struct sim_chip *chip = owner;

	return kstrtobool(text, &chip->dip_asleep);
}

static const struct sim_file sim_chip_files[] = {
	{ "state", sim_state_show },
	{ "asleep", sim_asleep_show },
	{ "log", sim_log_file_show, sim_log_clear },
	{ "logging", sim_logging_show, sim_logging_store },
	{ "breaches", sim_breaches_file_show, sim_breaches_clear },
	{ "wires", sim_wires_file_show, sim_wires_store },
	{ "keys", sim_keys_show, sim_keys_store },
	{ "key_down", NULL, sim_key_down_store },
	{ "key_up", NULL, sim_key_up_store },
	{ "diodes", sim_diodes_show, sim_diodes_store },
	{ "osc_khz", sim_osc_show, sim_osc_store },
	{ "slow_scan", sim_slow_show, sim_slow_store },
	{ "sdo_stuck", sim_stuck_show, sim_stuck_store },
	{ "rise_us", sim_rise_show, sim_rise_store },
	{ "play", NULL, sim_play_store },
	{ "answer", NULL, sim_answer_store },
	{ "dip", NULL, sim_dip_store },
	{ "dip_asleep", NULL, sim_dip_asleep_store },
	{ }
};

int sim_chip_files_init(struct sim_chip *chip)
{
	return sim_files_add(chip->dev, chip->label, sim_chip_files, chip, &chip->lock);
}
