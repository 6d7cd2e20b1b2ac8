// SPDX-License-Identifier: GPL-2.0-only
/*
 * The chip requests a read after each scan that finds a key down. It does not signal that
 * the last key has gone up, so the keys count as released after a time without a request.
 */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include "key-timing.h"
#include "settings.h"

/* The next scan starts at the read, so a late read would make the release late. */
#define BU9XLCD_HELD_POLL_MS		4U
#define BU9XLCD_RELEASE_MARGIN_US	2000
/*
 * SDO toggles during a read. An interrupt chip that latches edges, or a level that it saw
 * while masked, then raises one spurious interrupt, or two if the timer started the read.
 */
#define BU9XLCD_IRQS_PER_READ		2
#define BU9XLCD_FAULT_EXPIRY_MS		100

/*
 * Returns the longest time that a held key can take to cause the next request. @scan_us is
 * the measured time of one scan, which latency can only make longer. The chip scans twice
 * if the keys change, and a sixteenth is added for drift. The result is at least one scan
 * at the oscillator's slowest rate, so drift cannot release a key that is held steadily.
 */
static u32 bu9xlcd_longest_wait_us(const struct bu9xlcd_board *board, u32 scan_us)
{
	u32 worst = bu9xlcd_longest_us(board, board->chip->key_scan_cycles);

	return scan_us ? clamp(2 * scan_us + scan_us / 8, worst / 2, worst) : worst;
}

/* Waits twice as long after each fault, so that a lasting one cannot occupy the CPU. */
static void bu9xlcd_timing_fault(struct bu9xlcd_key_timing *timing, ktime_t now)
{
	if (!ktime_before(now, timing->faults_expire_at))
		timing->fault_count = 0;

	timing->fault_count++;
	timing->backoff_ms = 1U << min(timing->fault_count, 10U);
}

/* Records a poll that ran from @start to @end. @held says whether keys were down before it. */
void bu9xlcd_timing_update(struct bu9xlcd_key_timing *timing, const struct bu9xlcd_board *board,
			   enum bu9xlcd_poll poll, bool held, ktime_t start, ktime_t end)
{
	timing->bus_errors = poll == BU9XLCD_POLL_ERROR ? timing->bus_errors + 1 : 0;
	if (poll != BU9XLCD_POLL_ERROR)
		timing->empty_reads = poll == BU9XLCD_POLL_EMPTY ? timing->empty_reads + 1 : 0;

	/* Time spent asleep or backing off does not show that a fault has gone. */
	if (timing->backoff_ms)
		timing->faults_expire_at = ktime_add_ms(end, timing->poll_ms +
							BU9XLCD_FAULT_EXPIRY_MS);
	timing->backoff_ms = 0;

	if (poll == BU9XLCD_POLL_KEYS) {
		/*
		 * Measure from the previous read's start to this one's end, so that system
		 * load can only make the result longer.
		 */
		timing->scan_us = held ? min_t(s64, ktime_us_delta(end, timing->read_at),
					       USEC_PER_SEC) : 0;
		timing->read_at = start;
		timing->spurious_irqs_due = BU9XLCD_IRQS_PER_READ;
	} else if (poll == BU9XLCD_POLL_SPURIOUS && timing->spurious_irqs_due) {
		timing->spurious_irqs_due--;
	} else if (poll != BU9XLCD_POLL_IDLE) {
		bu9xlcd_timing_fault(timing, end);
	}

	/* The chip may have completed a read that failed for us, and begun a new scan. */
	if (poll == BU9XLCD_POLL_KEYS ||
	    (poll == BU9XLCD_POLL_ERROR && !bu9xlcd_timing_bus_failing(timing)))
		timing->release_at = ktime_add_us(end, BU9XLCD_RELEASE_MARGIN_US +
						  bu9xlcd_longest_wait_us(board, timing->scan_us));
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_timing_update);

/* Returns when to poll next, or KTIME_MAX to wait for the interrupt alone. */
ktime_t bu9xlcd_timing_next_poll(const struct bu9xlcd_key_timing *timing, bool held, ktime_t now)
{
	u32 ms = held ? min(timing->poll_ms, BU9XLCD_HELD_POLL_MS) : timing->poll_ms;
	ktime_t expected = ktime_add_us(timing->read_at, timing->scan_us);
	ktime_t early = ktime_sub_us(expected, timing->scan_us / 24);
	ktime_t next;

	ms = max(ms, timing->backoff_ms);
	next = ms ? ktime_add_ms(now, ms) : KTIME_MAX;
	if (!held)
		return next;

	/* Poll just before the next request is expected too, to measure the scan closely. */
	if (timing->poll_ms && !timing->backoff_ms && ktime_before(now, expected))
		next = min(next, ktime_before(now, early) ? early : expected);

	return min(next, timing->release_at);
}
EXPORT_SYMBOL_IF_KUNIT(bu9xlcd_timing_next_poll);
