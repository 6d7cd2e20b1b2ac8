// SPDX-License-Identifier: GPL-2.0-only
/* The log of events and the list of breaches. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "chip.h"

void sim_log(struct sim_chip *chip, const char *fmt, ...)
{
	struct sim_journal *journal = &chip->journal;
	va_list args;

	if (!journal->logging)
		return;

	va_start(args, fmt);
	vscnprintf(journal->log[journal->log_next], SIM_LOG_WIDTH, fmt, args);
	va_end(args);

	journal->log_next = (journal->log_next + 1) % SIM_LOG_LINES;
	if (journal->log_used < SIM_LOG_LINES)
		journal->log_used++;
}

void sim_breach(struct sim_chip *chip, const char *fmt, ...)
{
	u64 line = chip->journal.breaches++;
	va_list args;

	if (line >= SIM_BREACH_LINES)
		return;

	va_start(args, fmt);
	vscnprintf(chip->journal.breach[line], SIM_BREACH_WIDTH, fmt, args);
	va_end(args);
}

static void sim_follow_outputs(struct sim_chip *chip)
{
	char word[SIM_WORD_SIZE];
	unsigned int n;

	for (n = 0; n < chip->part->outputs; n++) {
		sim_view_output(chip, n, word);
		if (!strcmp(word, chip->journal.outputs[n]))
			continue;

		strscpy(chip->journal.outputs[n], word, SIM_WORD_SIZE);
		sim_log(chip, "output %u %s", n + 1, word);
	}
}

static void sim_follow_glass(struct sim_chip *chip)
{
	char hex[2 * SIM_MAX_PINS + 1];
	u8 glass[SIM_MAX_PINS];

	sim_view_glass(chip, glass);
	if (!memcmp(glass, chip->journal.glass, sizeof(glass)))
		return;

	memcpy(chip->journal.glass, glass, sizeof(glass));
	sim_view_hex(chip, glass, hex);
	sim_log(chip, "glass %s", hex);
}

void sim_log_changes(struct sim_chip *chip)
{
	if (!chip->journal.logging)
		return;

	sim_follow_outputs(chip);
	sim_follow_glass(chip);
}

void sim_log_enable(struct sim_chip *chip, bool on)
{
	/* Catch up in silence: what changed meanwhile is no event now. */
	chip->journal.logging = false;
	sim_follow_outputs(chip);
	sim_follow_glass(chip);
	chip->journal.logging = on;
}

void sim_log_show(const struct sim_chip *chip, struct seq_file *s)
{
	const struct sim_journal *journal = &chip->journal;
	unsigned int i, oldest = journal->log_next + SIM_LOG_LINES - journal->log_used;

	for (i = 0; i < journal->log_used && !seq_has_overflowed(s); i++) {
		seq_puts(s, journal->log[(oldest + i) % SIM_LOG_LINES]);
		seq_putc(s, '\n');
	}
}

void sim_breaches_show(const struct sim_chip *chip, struct seq_file *s)
{
	unsigned int i;

	for (i = 0; i < chip->journal.breaches && i < SIM_BREACH_LINES; i++)
		seq_printf(s, "%s\n", chip->journal.breach[i]);
}

static void sim_journal_free(void *log)
{
	kvfree(log);
}

int sim_journal_init(struct sim_chip *chip)
{
	chip->journal.log = kvmalloc_array(SIM_LOG_LINES, SIM_LOG_WIDTH, GFP_KERNEL);
	if (!chip->journal.log)
		return -ENOMEM;

	return devm_add_action_or_reset(chip->dev, sim_journal_free, chip->journal.log);
}
