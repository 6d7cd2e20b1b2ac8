/* SPDX-License-Identifier: GPL-2.0-only */
/* Input for the parsers and the renderer. */
#ifndef BU9XLCD_TEST_INPUT_H
#define BU9XLCD_TEST_INPUT_H

#include <kunit/test.h>
#include <linux/prandom.h>
#include <linux/string.h>

#define INPUT_SIZE	1024

struct input {
	struct rnd_state rng;
	char *buffer;
};

/* For a suite's init. The seed is fixed, so that a failure comes again. */
static inline int input_init(struct kunit *test)
{
	struct input *input = kunit_kzalloc(test, sizeof(*input), GFP_KERNEL);

	if (!input)
		return -ENOMEM;

	prandom_seed_state(&input->rng, 97520);
	input->buffer = kunit_kzalloc(test, INPUT_SIZE, GFP_KERNEL);
	test->priv = input;

	return input->buffer ? 0 : -ENOMEM;
}

/* Returns a copy with nothing after it, not even a NUL, so KASAN sees a read too far. */
static inline const char *input_fenced(struct kunit *test, const char *text, size_t length)
{
	struct input *input = test->priv;

	KUNIT_ASSERT_LE(test, length, INPUT_SIZE);

	return memcpy(input->buffer + INPUT_SIZE - length, text, length);
}

static inline unsigned int input_below(struct kunit *test, unsigned int limit)
{
	struct input *input = test->priv;

	return prandom_u32_state(&input->rng) % limit;
}

static inline char input_one_of(struct kunit *test, const char *choices)
{
	return choices[input_below(test, strlen(choices))];
}

/* Mostly from @likely, as even noise would seldom get past the first byte. */
static inline void input_noise(struct kunit *test, char *text, size_t length, const char *likely)
{
	while (length--)
		*text++ = input_below(test, 16) ? input_one_of(test, likely) :
						  input_below(test, 256);
}

#endif
