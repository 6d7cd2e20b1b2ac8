/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Stands in for every kernel header, so that the driver's own files compile for
 * the host. What a commit does not reach need only compile: the linker drops it.
 * What it does reach and is missing here fails the link.
 */
#ifndef SHIM_H
#define SHIM_H

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define BU9XLCD_COMPAT_H

#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t
#define u64	uint64_t

#define IS_ENABLED(...)		0
#define IS_REACHABLE(...)	0
#define BIT(n)			(1UL << (n))
#define GENMASK(high, low)	((~0UL >> (8 * sizeof(long) - 1 - (high))) & -BIT(low))
#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
/* Only for a positive @n. */
#define DIV_ROUND_UP(n, d)	(((n) - 1) / (d) + 1)
#define min(a, b)		({ __auto_type x = (a); __auto_type y = (b); x < y ? x : y; })
#define max(a, b)		({ __auto_type x = (a); __auto_type y = (b); x > y ? x : y; })
#define likely(x)		__builtin_expect(x, 1)
#define hweight32(x)		__builtin_popcount(x)
#define READ_ONCE(x)		(x)
#define WRITE_ONCE(x, value)	((x) = (value))
#define EXPORT_SYMBOL_IF_KUNIT(symbol)
#define offsetofend(type, ...)	(offsetof(type, __VA_ARGS__) + sizeof(((type *)0)->__VA_ARGS__))
#define container_of(p, type, member)	((type *)((char *)(p) - offsetof(type, member)))

/* Reached only after an error, which is not timed. */
#define dev_err_ratelimited(...)
#define queue_delayed_work(...)

/* Reached only with rohm,sce-gpios. */
#define gpiod_set_value_cansleep(...)
#define ndelay(...)
#define spi_bus_lock(...)
#define spi_bus_unlock(...)
#define spi_message_init_with_transfers(...)
#define spi_sync_locked(...)		0

#define lockdep_assert_held(...)

enum {
	GFP_KERNEL,
	SPI_CONTROLLER_HALF_DUPLEX,
	SPI_CPOL,
	USEC_PER_SEC = 1000000,
	SPI_DELAY_UNIT_NSECS = 1,
};

extern void *system_power_efficient_wq;

struct attribute_group;
struct device { };
struct spi_message { };
struct work_struct { };

struct delayed_work {
	struct work_struct work;
};

struct spi_delay {
	u16 value;
	u8 unit;
};

/* As large as the kernel's, since the driver clears two for each frame. */
struct spi_transfer {
	const void *tx_buf;
	void *rx_buf;
	unsigned int len;
	bool cs_off;
	u8 bits_per_word;
	struct spi_delay delay;
	u32 speed_hz;
	u8 rest[112];
};

struct spi_controller {
	unsigned int flags;
};

struct spi_device {
	struct device dev;
	struct spi_controller *controller;
	u32 mode;
	u8 bits_per_word;
};

struct mutex {
	long owner;
};

/* In kernel.c, so that the compiler cannot see through them. */
void mutex_lock(struct mutex *lock);
void mutex_unlock(struct mutex *lock);
int spi_sync_transfer(struct spi_device *spi, struct spi_transfer *transfers, unsigned int count);

extern u64 shim_clocks;

#endif
