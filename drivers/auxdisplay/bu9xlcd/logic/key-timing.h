/* SPDX-License-Identifier: GPL-2.0-only */
/* When to poll the chip for keys, and when held keys count as released. */
#ifndef BU9XLCD_KEY_TIMING_H
#define BU9XLCD_KEY_TIMING_H

#include <linux/ktime.h>
#include <linux/types.h>

struct bu9xlcd_board;

/* Held keys stay down through this many bus errors in a row. */
#define BU9XLCD_TOLERATED_ERRORS	3
/*
 * A working chip requests a read only when a key is down. After more than this many empty
 * reads in a row, SDO counts as stuck low.
 */
#define BU9XLCD_TOLERATED_EMPTY_READS	3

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
 * @scan_us: the scan time measured at that read, or 0 if it was the first of a press
 * @release_at: when the keys count as released, unless a read finds them again
 * @spurious_irqs_due: how many spurious interrupts that read may still cause
 * @bus_errors: how many polls in a row have failed
 * @empty_reads: how many reads have had no key, since SDO was last seen to work
 * @backoff_ms: how long to leave the chip alone, or 0 if the latest poll found no fault
 * @fault_count: the recent bus errors, empty reads and unexplained interrupts
 * @faults_expire_at: when @fault_count expires; set at the first poll after a fault
 */
struct bu9xlcd_key_timing {
	u32 poll_ms;
	ktime_t read_at;
	u32 scan_us;
	ktime_t release_at;
	unsigned int spurious_irqs_due;
	unsigned int bus_errors;
	unsigned int empty_reads;
	u32 backoff_ms;
	unsigned int fault_count;
	ktime_t faults_expire_at;
};

static inline bool bu9xlcd_timing_bus_failing(const struct bu9xlcd_key_timing *timing)
{
	return timing->bus_errors > BU9XLCD_TOLERATED_ERRORS;
}

static inline bool bu9xlcd_timing_sdo_stuck(const struct bu9xlcd_key_timing *timing)
{
	return timing->empty_reads > BU9XLCD_TOLERATED_EMPTY_READS;
}

void bu9xlcd_timing_update(struct bu9xlcd_key_timing *timing, const struct bu9xlcd_board *board,
			   enum bu9xlcd_poll poll, bool held, ktime_t start, ktime_t end);
ktime_t bu9xlcd_timing_next_poll(const struct bu9xlcd_key_timing *timing, bool held, ktime_t now);

#endif
