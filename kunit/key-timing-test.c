// SPDX-License-Identifier: GPL-2.0-only
/* When keys are polled and released. All times here are in microseconds. */

#include <linux/kernel.h>

#include "../drivers/auxdisplay/bu9xlcd/logic/key-timing.h"
#include "spec.h"

#define MARGIN	2000
#define NEVER	-1

/* A BU97520, which scans in 9840 cycles or twice that, at 300 to 720 kHz. */
struct timed_keypad {
	struct bu9xlcd_board board;
	struct bu9xlcd_key_timing timing;
	bool held;
};

static struct timed_keypad *new_keypad(struct kunit *test, u32 poll_ms)
{
	struct timed_keypad *pad = kunit_kzalloc(test, sizeof(*pad), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, pad);
	pad->board = spec_board(&bu9xlcd_parts[BU97520], 4);
	pad->timing.poll_ms = poll_ms;

	return pad;
}

/* Makes a poll that takes no time, and returns how long it is until the next. */
static s64 poll_at(struct timed_keypad *pad, s64 us, enum bu9xlcd_poll found)
{
	ktime_t next, now = us * NSEC_PER_USEC;

	bu9xlcd_timing_update(&pad->timing, &pad->board, found, pad->held, now, now);
	pad->held |= found == BU9XLCD_POLL_KEYS;
	next = bu9xlcd_timing_next_poll(&pad->timing, pad->held, now);

	return next == KTIME_MAX ? NEVER : ktime_us_delta(next, now);
}

/* The worst scan, on the slowest oscillator or the external clock, rounded up. */
static void release_after_one_read(struct kunit *test)
{
	static const struct {
		u32 part, external_hz, us;
	} scans[] = {
		{ BU97520, 0, 65600 },
		{ BU97600FUV, 0, 55023 },
		{ BU91530, 0, 65600 },
		{ BU97520, 30000, 656000 },
		{ BU97520, 32768, 600586 },
		{ BU97600FV, 1000000, 19808 },
		{ BU91530, 600000, 32800 },
		{ LC75854, 0, 64000 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(scans); i++) {
		struct timed_keypad *pad = new_keypad(test, 0);

		pad->board = spec_board(&bu9xlcd_parts[scans[i].part], 4);
		if (scans[i].external_hz) {
			pad->board.external_clock = true;
			pad->board.clock_hz = scans[i].external_hz;
		}
		KUNIT_EXPECT_EQ_MSG(test, poll_at(pad, 1000, BU9XLCD_POLL_KEYS),
				    scans[i].us + MARGIN, "row %u", i);
	}
}

static s64 wait_after_scan(struct timed_keypad *pad, s64 scan_us)
{
	poll_at(pad, 0, BU9XLCD_POLL_KEYS);

	return poll_at(pad, scan_us, BU9XLCD_POLL_KEYS) - MARGIN;
}

static void release_follows_the_oscillator(struct kunit *test)
{
	struct timed_keypad *pad = new_keypad(test, 0);
	u32 khz;

	for (khz = 300; khz <= 720; khz++) {
		s64 us = wait_after_scan(pad, DIV_ROUND_UP(9840000, khz));

		/* The worst scan, 5 % slower; and one scan, however much slower. */
		KUNIT_ASSERT_GE_MSG(test, us, 19680000 / max(khz * 95 / 100 + 1, 300U), "%u", khz);
		KUNIT_ASSERT_GE_MSG(test, us, 32800, "%u kHz", khz);
		KUNIT_ASSERT_LE_MSG(test, us, 65600, "%u kHz", khz);
	}

	KUNIT_EXPECT_LT(test, wait_after_scan(pad, 16400), 36000);
	KUNIT_EXPECT_EQ(test, wait_after_scan(pad, 1), 32800);
	KUNIT_EXPECT_EQ(test, wait_after_scan(pad, (1LL << 32) + 1), 65600);
}

static void polls_close_in_on_the_next_request(struct kunit *test)
{
	struct timed_keypad *pad = new_keypad(test, 20);

	KUNIT_EXPECT_EQ(test, poll_at(pad, 0, BU9XLCD_POLL_IDLE), 20000);
	KUNIT_EXPECT_EQ(test, poll_at(pad, 20000, BU9XLCD_POLL_KEYS), 4000);
	KUNIT_EXPECT_EQ(test, poll_at(pad, 44000, BU9XLCD_POLL_KEYS), 4000);
	/* That scan seemed to take 24 ms, so the next request is expected at 68 ms. */
	KUNIT_EXPECT_EQ(test, poll_at(pad, 64000, BU9XLCD_POLL_IDLE), 3000);
	KUNIT_EXPECT_EQ(test, poll_at(pad, 67000, BU9XLCD_POLL_IDLE), 1000);
	KUNIT_EXPECT_EQ(test, poll_at(pad, 68000, BU9XLCD_POLL_IDLE), 4000);
}

static void three_bus_errors_put_off_the_release(struct kunit *test)
{
	struct timed_keypad *pad = new_keypad(test, 0);
	unsigned int i;

	poll_at(pad, 0, BU9XLCD_POLL_KEYS);
	for (i = 1; i <= 5; i++)
		poll_at(pad, 1000 * i, BU9XLCD_POLL_ERROR);
	KUNIT_EXPECT_EQ(test, ktime_to_us(pad->timing.release_at), 3000 + 65600 + MARGIN);
}

static void a_read_explains_two_interrupts(struct kunit *test)
{
	struct timed_keypad *pad = new_keypad(test, 0);

	poll_at(pad, 0, BU9XLCD_POLL_KEYS);
	KUNIT_EXPECT_EQ(test, poll_at(pad, 0, BU9XLCD_POLL_SPURIOUS), 65600 + MARGIN);
	KUNIT_EXPECT_EQ(test, poll_at(pad, 0, BU9XLCD_POLL_SPURIOUS), 65600 + MARGIN);
	KUNIT_EXPECT_EQ(test, poll_at(pad, 0, BU9XLCD_POLL_SPURIOUS), 2000);
}

static void faults_back_off_and_expire(struct kunit *test)
{
	struct timed_keypad *pad = new_keypad(test, 0);
	unsigned int i;
	s64 now = 0;

	for (i = 1; i <= 40; i++) {
		s64 wait = poll_at(pad, now, i % 2 ? BU9XLCD_POLL_EMPTY : BU9XLCD_POLL_ERROR);

		KUNIT_EXPECT_EQ(test, wait, i < 10 ? 1000 << i : 1024000);
		now += wait;
	}
	KUNIT_EXPECT_EQ(test, poll_at(pad, now, BU9XLCD_POLL_IDLE), NEVER);
	KUNIT_EXPECT_EQ(test, poll_at(pad, now + 100000, BU9XLCD_POLL_EMPTY), 2000);
}

/* As with an interrupt line that is stuck low, although SDO is not. */
static void faults_outlast_a_suspend(struct kunit *test)
{
	struct timed_keypad *pad = new_keypad(test, 0);

	KUNIT_EXPECT_EQ(test, poll_at(pad, 0, BU9XLCD_POLL_SPURIOUS), 2000);
	KUNIT_EXPECT_EQ(test, poll_at(pad, 5000000, BU9XLCD_POLL_IDLE), NEVER);
	KUNIT_EXPECT_EQ(test, poll_at(pad, 5000100, BU9XLCD_POLL_SPURIOUS), 4000);
}

static void only_empty_reads_show_a_stuck_sdo(struct kunit *test)
{
	static const struct {
		enum bu9xlcd_poll found;
		unsigned int times;
		bool stuck, failing;
	} rows[] = {
		{ BU9XLCD_POLL_SPURIOUS, 50 },
		{ BU9XLCD_POLL_EMPTY, 3 },
		{ BU9XLCD_POLL_IDLE, 1 },
		{ BU9XLCD_POLL_EMPTY, 3 },
		{ BU9XLCD_POLL_EMPTY, 1, true },
		{ BU9XLCD_POLL_ERROR, 3, true },
		{ BU9XLCD_POLL_ERROR, 1, true, true },
		{ BU9XLCD_POLL_KEYS, 1 },
	};
	struct timed_keypad *pad = new_keypad(test, 0);
	unsigned int i, n;

	for (i = 0; i < ARRAY_SIZE(rows); i++) {
		for (n = 0; n < rows[i].times; n++)
			poll_at(pad, 0, rows[i].found);
		KUNIT_EXPECT_EQ_MSG(test, bu9xlcd_timing_sdo_stuck(&pad->timing), rows[i].stuck,
				    "row %u", i);
		KUNIT_EXPECT_EQ_MSG(test, bu9xlcd_timing_bus_failing(&pad->timing),
				    rows[i].failing, "row %u", i);
	}
}

static struct kunit_case cases[] = {
	KUNIT_CASE(release_after_one_read),
	KUNIT_CASE(release_follows_the_oscillator),
	KUNIT_CASE(polls_close_in_on_the_next_request),
	KUNIT_CASE(three_bus_errors_put_off_the_release),
	KUNIT_CASE(a_read_explains_two_interrupts),
	KUNIT_CASE(faults_back_off_and_expire),
	KUNIT_CASE(faults_outlast_a_suspend),
	KUNIT_CASE(only_empty_reads_show_a_stuck_sdo),
	{ }
};

static struct kunit_suite timing_suite = {
	.name = "bu9xlcd-key-timing",
	.test_cases = cases,
};

kunit_test_suite(timing_suite);
