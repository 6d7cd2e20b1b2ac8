// SPDX-License-Identifier: GPL-2.0-only
/* The key matrix and its scan. */

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "chip.h"
#include "module.h"

/* Two KS lines that meet on one KI line each reach all the other's keys. */
static void sim_add_ghosts(u32 *row, unsigned int rows)
{
	unsigned int via, i;

	for (via = 0; via < rows; via++)
		for (i = 0; i < rows; i++)
			if (row[i] & row[via])
				row[i] |= row[via];
}

/* The lowest KS line that scans. In power saving BU leaves the highest few. */
static unsigned int sim_first_row(const struct sim_chip *chip)
{
	const struct sim_part *part = chip->part;
	unsigned int bu = chip->regs.field[SIM_BU];
	unsigned int high = part->key_rows;

	if (part->rows_by_bu)
		high = part->rows_by_bu[bu];
	else if (bu)
		high = min(high, bu);

	return max(part->key_rows - high, sim_rows_given(chip));
}

/* The key data that a scan would find now. */
static u32 sim_matrix(const struct sim_chip *chip)
{
	unsigned int columns = chip->part->key_columns;
	unsigned int rows = chip->part->key_rows;
	u32 row[SIM_MAX_KEY_ROWS] = { };
	unsigned int i;
	u32 found = 0;

	if (!chip->keys.closed)
		return 0;

	for (i = sim_first_row(chip); i < rows; i++)
		row[i] = (chip->keys.closed >> (i * columns)) & (BIT(columns) - 1);
	if (!chip->keys.diodes)
		sim_add_ghosts(row, rows);
	for (i = 0; i < rows; i++)
		found |= row[i] << (i * columns);

	return found;
}

static void sim_request(struct sim_chip *chip, u64 now)
{
	chip->keys.pending = true;
	chip->count.requests++;
	chip->count.request_ns = now;
	sim_irq_follow_sdo(chip);
}

/* Requests a read that gives @bits as they are, from bit 0. */
void sim_keys_answer(struct sim_chip *chip, u64 bits, u64 now)
{
	chip->keys.scanning = false;
	chip->keys.canned = true;
	chip->keys.answer = bits;
	sim_request(chip, now);
}

/* Ends a scan that is due, whether or not its timer has fired yet. */
void sim_keys_poll(struct sim_chip *chip, u64 now)
{
	struct sim_keys *keys = &chip->keys;

	if (!keys->scanning || now < keys->due)
		return;

	keys->scanning = false;
	if (!keys->seen)
		return;

	keys->latched = keys->seen;
	keys->canned = false;
	sim_request(chip, now);
}

static void sim_scan_start(struct sim_chip *chip, u32 hz, u64 now)
{
	u64 ns = div_u64((u64)chip->part->scan_cycles * NSEC_PER_SEC, hz);
	struct sim_keys *keys = &chip->keys;

	keys->scanning = true;
	keys->slept = chip->regs.field[SIM_BU];
	keys->worst_due = now + 2 * ns;
	keys->due = keys->slow ? keys->worst_due : now + ns;
	sim_timer_start(&keys->scan_timer, keys->due);
}

/* Starts, prolongs or abandons the scan after a change that bears on it. */
void sim_keys_update(struct sim_chip *chip, u64 now)
{
	struct sim_keys *keys = &chip->keys;
	u32 hz = sim_clock_hz(chip);
	u32 found = sim_matrix(chip);

	if (!hz) {
		keys->scanning = false;
	} else if (!keys->scanning) {
		if (found && !keys->pending)
			sim_scan_start(chip, hz, now);
	} else if (found != keys->seen) {
		keys->due = keys->worst_due;
		sim_timer_start(&keys->scan_timer, keys->due);
	}
	keys->seen = found;
}

void sim_keys_set(struct sim_chip *chip, u32 closed, u64 now)
{
	sim_keys_poll(chip, now);
	chip->keys.closed = closed;
	sim_keys_update(chip, now);
}

int sim_keys_set_later(struct sim_chip *chip, u32 closed, u64 due)
{
	struct sim_keys *keys = &chip->keys;
	unsigned int i;

	if (keys->num_delayed == SIM_DELAYED_KEYS)
		return -ENOSPC;

	for (i = keys->num_delayed++; i && keys->delayed[i - 1].due > due; i--)
		keys->delayed[i] = keys->delayed[i - 1];
	keys->delayed[i].due = due;
	keys->delayed[i].closed = closed;
	sim_timer_start(&keys->delay_timer, keys->delayed[0].due);

	return 0;
}

static enum hrtimer_restart sim_scan_expired(struct hrtimer *timer)
{
	struct sim_chip *chip = container_of(timer, struct sim_chip, keys.scan_timer);
	unsigned long flags;

	raw_spin_lock_irqsave(&chip->lock, flags);
	sim_keys_poll(chip, ktime_get_ns());
	raw_spin_unlock_irqrestore(&chip->lock, flags);

	return HRTIMER_NORESTART;
}

static enum hrtimer_restart sim_delay_expired(struct hrtimer *timer)
{
	struct sim_chip *chip = container_of(timer, struct sim_chip, keys.delay_timer);
	struct sim_keys *keys = &chip->keys;
	unsigned long flags;
	u64 now;

	raw_spin_lock_irqsave(&chip->lock, flags);
	now = ktime_get_ns();
	while (keys->num_delayed && keys->delayed[0].due <= now) {
		/* A release may come after the press has woken the system. */
		if (keys->delayed[0].closed & ~keys->closed)
			sim_view_state(chip, chip->journal.asleep);
		sim_keys_set(chip, keys->delayed[0].closed, now);
		keys->num_delayed--;
		memmove(keys->delayed, keys->delayed + 1,
			keys->num_delayed * sizeof(keys->delayed[0]));
	}
	if (keys->num_delayed)
		sim_timer_start(timer, keys->delayed[0].due);
	raw_spin_unlock_irqrestore(&chip->lock, flags);

	return HRTIMER_NORESTART;
}

static void sim_keys_stop(void *data)
{
	struct sim_keys *keys = data;

	/* In this order, as a delayed press starts a scan. */
	hrtimer_cancel(&keys->delay_timer);
	hrtimer_cancel(&keys->scan_timer);
}

int sim_keys_init(struct sim_chip *chip)
{
	sim_timer_init(&chip->keys.scan_timer, sim_scan_expired);
	sim_timer_init(&chip->keys.delay_timer, sim_delay_expired);

	return devm_add_action_or_reset(chip->dev, sim_keys_stop, &chip->keys);
}
