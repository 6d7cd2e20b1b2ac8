/* SPDX-License-Identifier: GPL-2.0-only */
/* Shared by key-probe.c, which makes the input device, and key-events.c, which feeds it. */
#ifndef BU9XLCD_KEYS_H
#define BU9XLCD_KEYS_H

#include <linux/hrtimer.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/interrupt.h>
#include <linux/kthread.h>
#include <linux/mutex.h>

#include "../bu9xlcd.h"
#include "../logic/key-matrix.h"
#include "../logic/key-timing.h"

#define BU9XLCD_ROW_SHIFT	3

enum bu9xlcd_keys_state {
	BU9XLCD_KEYS_STOPPED,	/* not yet started, suspended, or being removed */
	BU9XLCD_KEYS_WAKEUP,	/* suspended, and a key wakes the system */
	BU9XLCD_KEYS_CLOSED,	/* a polled keypad that nobody has open */
	BU9XLCD_KEYS_STARTING,	/* the chip may hold an old press, so drop the first read */
	BU9XLCD_KEYS_RUNNING,
};

/**
 * struct bu9xlcd_keys - the keypad
 * @lcd: the chip; the key code uses its bus and its board, and never takes the core's lock
 * @input: the input device
 * @keycodes: the key code of each scan code, which the input core may change
 * @irq: SDO's interrupt, or 0
 * @diodes: each key has a diode, so there are no ghost keys
 * @timer: queues @work. Jiffies are too coarse to time a release.
 * @work: polls the chip
 * @worker: runs @work, in a thread with the priority of an interrupt thread
 * @lock: guards the members below. The bus's lock nests inside it.
 * @state: whether the chip is polled, and why not
 * @masked: @irq is disabled
 * @matrix: the keys that are down
 * @pressed_as: for each of them, the code that it had when it went down
 * @timing: when to poll, and when to release the keys
 */
struct bu9xlcd_keys {
	struct bu9xlcd *lcd;
	struct input_dev *input;
	u16 keycodes[BU9XLCD_MAX_KEY_ROWS << BU9XLCD_ROW_SHIFT];
	int irq;
	bool diodes;
	struct hrtimer timer;
	struct kthread_work work;
	struct kthread_worker worker;

	struct mutex lock; /* for all below */
	enum bu9xlcd_keys_state state;
	bool masked;
	struct bu9xlcd_matrix matrix;
	u16 pressed_as[BU9XLCD_MAX_KEYS];
	struct bu9xlcd_key_timing timing;
};

static inline unsigned int bu9xlcd_scan_code(const struct bu9xlcd_keys *keys, unsigned int key)
{
	unsigned int columns = keys->lcd->board.chip->key_columns.count;

	return MATRIX_SCAN_CODE(key / columns, key % columns, BU9XLCD_ROW_SHIFT);
}

void bu9xlcd_keys_init_events(struct bu9xlcd_keys *keys);
irqreturn_t bu9xlcd_keys_irq(int irq, void *data);
int bu9xlcd_keys_open(struct input_dev *input);
void bu9xlcd_keys_close(struct input_dev *input);

#endif
