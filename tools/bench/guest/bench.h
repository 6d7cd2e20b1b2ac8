/* SPDX-License-Identifier: GPL-2.0-only */
/* The benchmark's guest program. Both its chips are a BU97520 at 1/4 duty. */
#ifndef BENCH_H
#define BENCH_H

#include <stdbool.h>
#include <stddef.h>
#include <linux/types.h>

#define PINS		69
/* KS5, KS6 and KI1 to KI5, which are no segments. */
#define FIRST_KEY_PIN	60
#define LAST_KEY_PIN	66

#define SIM		"/sys/kernel/debug/bu9xsim/"
#define SEGLCD		"/sys/class/seglcd/seglcd0/"

/* system.c */
int must_open(const char *path, int flags);
int open_device(const char *folder, const char *pattern, int flags);
void must_write(int fd, const void *bytes, size_t count, size_t at);
void write_text(int fd, const char *text);
__u64 now_ns(void);

/* sim.c */
__u64 sim_number(const char *chip, const char *key);
bool sim_shows(const char *chip, const __u8 *image);
void sim_expect(const char *chip, const __u8 *image);

/* baseline.c */
void baseline_open(void);
void baseline_show(const __u8 *image, bool only_changed);

/* updates.c */
void draw_whole(__u8 *image, unsigned int n);
void measure_updates(const char *way, const char *load, unsigned int count);

/* keys.c */
void measure_keys(unsigned int flooders, unsigned int count);
void measure_releases(unsigned int hold_ms, unsigned int count);
void measure_taps(unsigned int writer_ms, unsigned int count);

/* glitches.c */
void measure_glitches(unsigned int count);

#endif
