/* SPDX-License-Identifier: GPL-2.0-only */
/* Runs a case on every part, and builds the frames that it expects one bit at a time. */
#ifndef BU9XLCD_TEST_SPEC_H
#define BU9XLCD_TEST_SPEC_H

#include <kunit/test.h>
#include <linux/types.h>

#include "../drivers/auxdisplay/bu9xlcd/logic/frame.h"
#include "../drivers/auxdisplay/bu9xlcd/logic/parts.h"
#include "../drivers/auxdisplay/bu9xlcd/logic/settings.h"

struct spec_setup {
	const struct bu9xlcd_part *part;
	unsigned int commons;
};

/* Indexes of bu9xlcd_parts[]. */
enum {
	BU91510, BU97510, BU97520, BU97600FUV, BU97600FV, BU91530,
	LC75823, LC75824, LC75853, LC75854, SPEC_PARTS
};

void spec_each_part(struct kunit *test, void (*run)(struct kunit *, const struct bu9xlcd_part *));
void spec_each_setup(struct kunit *test, void (*run)(struct kunit *, const struct spec_setup *));

/*
 * These open a case whose body runs for each part, or each part and duty, after a
 * line in the log that names it. They do not use KUnit's parameters, since each of
 * those starts a thread, which under emulation takes far longer than the checks.
 */
#define PART_CASE(name)									\
	static void name##_on(struct kunit *test, const struct bu9xlcd_part *part);	\
	static void name(struct kunit *test)						\
	{										\
		spec_each_part(test, name##_on);					\
	}										\
	static void name##_on(struct kunit *test, const struct bu9xlcd_part *part)

#define SETUP_CASE(name)								\
	static void name##_on(struct kunit *test, const struct spec_setup *setup);	\
	static void name(struct kunit *test)						\
	{										\
		spec_each_setup(test, name##_on);					\
	}										\
	static void name##_on(struct kunit *test, const struct spec_setup *setup)

struct bu9xlcd_board spec_board(const struct bu9xlcd_part *part, unsigned int commons);
unsigned int spec_commons(const struct bu9xlcd_part *part);
bool spec_has_pin(const struct spec_setup *setup, unsigned int pin);

void spec_blank_frames(const struct bu9xlcd_board *board, struct bu9xlcd_frames *frames);
void spec_set_field(const struct bu9xlcd_board *board, struct bu9xlcd_frames *frames,
		    enum bu9xlcd_field field, unsigned int value);
void spec_light(struct kunit *test, const struct bu9xlcd_board *board,
		struct bu9xlcd_frames *frames, unsigned int pin, unsigned int com);

#endif
