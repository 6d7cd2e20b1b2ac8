/* SPDX-License-Identifier: GPL-2.0-only */
/* When to poll the chip for keys, and when held keys count as released. */
#ifndef BU9XLCD_KEY_TIMING_H
#define BU9XLCD_KEY_TIMING_H

#include <linux/ktime.h>
#include <linux/types.h>

struct bu9xlcd_board;

/* What a poll found. A poll looks at SDO, and reads the chip if that is low. */
enum bu9xlcd_poll {
	BU9XLCD_POLL_IDLE,	/* SDO was high */
	BU9XLCD_POLL_SPURIOUS,	/* SDO was high, although it had interrupted */
	BU9XLCD_POLL_KEYS,	/* the read had a key in it */
	BU9XLCD_POLL_EMPTY,	/* the read had none */
	BU9XLCD_POLL_ERROR,	/* the bus failed */
};

/**
 * struct bu9xlcd_key_timing - what the polls so far have shown. It starts as zeros.
 * @poll_ms: the time between polls, or 0 if the keypad has an interrupt
 * @read_at: when the latest read that found keys began
 * @scan_us: the scan time that this read showed, or 0 if it was a press's first
 * @release_at: when the keys count as released, unless a read finds them again
 * @spurious_irqs_due: how many spurious interrupts that read may still cause
 * @bus_errors: how many polls in a row have failed
 * @backoff_ms: how long to leave the chip alone, or 0 if the latest poll was no fault
 * @fault_count: the recent bus errors, empty reads and unexplained interrupts
 * @faults_expire_at: when those are forgotten
 */
struct bu9xlcd_key_timing {
	u32 poll_ms;
	ktime_t read_at;
	u32 scan_us;
	ktime_t release_at;
	unsigned int spurious_irqs_due;
	unsigned int bus_errors;
	u32 backoff_ms;
	unsigned int fault_count;
	ktime_t faults_expire_at;
};

void bu9xlcd_timing_update(struct bu9xlcd_key_timing *timing, const struct bu9xlcd_board *board,
			   enum bu9xlcd_poll poll, bool held, ktime_t start, ktime_t end);
ktime_t bu9xlcd_timing_next_poll(const struct bu9xlcd_key_timing *timing, bool held, ktime_t now);

#endif
