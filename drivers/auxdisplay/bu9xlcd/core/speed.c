// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds the speeds to request from the SPI controller. Some controllers round a speed up,
 * ignore it, or have an undeclared minimum. So probe tries each speed with SCE low.
 */

#include <linux/device.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/slab.h>
#include <linux/spi/spi.h>

#include "../compat.h"
#include "../logic/parts.h"
#include "bus.h"
#include "controller.h"
#include "speed.h"

/* A clock cycle of 320 ns. */
#define BU9XLCD_MAX_HZ		3125000
#define BU9XLCD_MAX_READ_HZ	(NSEC_PER_SEC / (2 * BU9XLCD_READ_LOW_NS))

/* A timed transfer lasts about 2 ms, so that setting it up counts for little. */
#define BU9XLCD_TIMED_HZ_A_BYTE	4000
#define BU9XLCD_TIMED_MIN_BYTES	64
#define BU9XLCD_TIMED_MAX_BYTES	512
#define BU9XLCD_ATTEMPTS	3
#define BU9XLCD_HALVINGS	3

/**
 * struct bu9xlcd_trial - one kind of traffic to try
 * @bus: the bus
 * @read: the transfers receive data rather than send it
 * @limit_hz: the highest clock rate that the chip allows for them
 */
struct bu9xlcd_trial {
	struct bu9xlcd_bus *bus;
	bool read;
	int limit_hz;
};

/*
 * Times @transfer, and returns a lower bound of the clock's rate, or 0 if there is none.
 * A transfer can be held up but cannot end early, so a busy system never makes the
 * clock seem too fast.
 */
static int bu9xlcd_speed_time(struct bu9xlcd_bus *bus, struct spi_transfer *transfer)
{
	u64 ns = U64_MAX;
	unsigned int i;

	for (i = 0; i < BU9XLCD_ATTEMPTS; i++) {
		u64 start = ktime_get_ns();

		if (bu9xlcd_bus_unselected(bus, transfer))
			return 0;

		ns = min(ns, ktime_get_ns() - start);
	}
	if (!ns)
		return 0;

	/* The margin is for a clock source as coarse as 32 kHz. */
	ns += ns / 32;

	return min_t(u64, div64_u64((u64)transfer->len * 8 * NSEC_PER_SEC, ns), INT_MAX);
}

/* Returns the rate on the wire when @hz is asked for, 0 if unknown, or an error. */
static int bu9xlcd_speed_measure(const struct bu9xlcd_trial *trial, u32 hz)
{
	struct spi_transfer transfer = { .len = 1, .speed_hz = hz };
	size_t len = clamp_t(size_t, hz / BU9XLCD_TIMED_HZ_A_BYTE, BU9XLCD_TIMED_MIN_BYTES,
			     BU9XLCD_TIMED_MAX_BYTES);
	u8 *buffer;
	int ret;

	buffer = kzalloc(len, GFP_KERNEL);
	if (!buffer)
		return -ENOMEM;

	if (trial->read)
		transfer.rx_buf = buffer;
	else
		transfer.tx_buf = buffer;

	ret = bu9xlcd_bus_unselected(trial->bus, &transfer);
	if (!ret && transfer.effective_speed_hz) {
		ret = transfer.effective_speed_hz;
	} else if (!ret) {
		transfer.len = min(len, spi_max_transfer_size(trial->bus->spi));
		ret = bu9xlcd_speed_time(trial->bus, &transfer);
	}
	kfree(buffer);

	return ret;
}

static int bu9xlcd_speed_set_device(struct spi_device *spi, u32 hz)
{
	spi->max_speed_hz = hz;

	return spi_setup(spi);
}

/*
 * Tries @hz, then half of it, and so on, and returns the first speed that is within the
 * limit. If @whole is set, it changes the device's speed as well as the transfer's. Returns
 * 0, with the device's speed unchanged, if every speed is too fast.
 */
static u32 bu9xlcd_speed_slow_down(const struct bu9xlcd_trial *trial, u32 hz, bool whole)
{
	struct spi_device *spi = trial->bus->spi;
	u32 before = spi->max_speed_hz;
	unsigned int i;
	int real;

	for (i = 0; i <= BU9XLCD_HALVINGS; i++, hz /= 2) {
		if (!hz || hz < spi->controller->min_speed_hz)
			break;
		if (whole && bu9xlcd_speed_set_device(spi, hz))
			break;

		real = bu9xlcd_speed_measure(trial, hz);
		if (real < 0)
			break;
		if (real <= trial->limit_hz)
			return hz;
	}
	if (whole)
		bu9xlcd_speed_set_device(spi, before);

	return 0;
}

/* Logs the likely cause if the first transfer failed with an @error that suggests one. */
static int bu9xlcd_speed_explain(struct bu9xlcd_bus *bus, int error)
{
	struct spi_device *spi = bus->spi;
	/* spi-atmel has its own timeout, which it reports as -EIO. */
	bool stalled = error == -ETIMEDOUT ||
		       (error == -EIO && spi->controller->flags & SPI_CONTROLLER_GPIO_SS);

	if (stalled && !bus->sce)
		return bu9xlcd_controller_needs_sce(spi, error);
	if (error == -EINVAL)
		return dev_err_probe(&spi->dev, error,
				     "spi-max-frequency: this controller refuses %u Hz; raise it, or slow the controller's input clock\n",
				     spi->max_speed_hz);

	return error;
}

/* Lowers the device's speed until the wire is slow enough for the chip, or else warns. */
int bu9xlcd_speed_calibrate_frames(struct bu9xlcd_bus *bus)
{
	const struct bu9xlcd_trial trial = { bus, false, BU9XLCD_MAX_HZ };
	struct spi_device *spi = bus->spi;
	int real;

	real = bu9xlcd_speed_measure(&trial, spi->max_speed_hz);
	if (real < 0)
		return bu9xlcd_speed_explain(bus, real);

	if (real > trial.limit_hz && !bu9xlcd_speed_slow_down(&trial, spi->max_speed_hz / 2, true))
		dev_warn(&spi->dev, "spi-max-frequency: this controller runs at %d Hz or more, over the chip's %d; if the glass is wrong, slow its input clock or use another controller\n",
			 real, trial.limit_hz);

	return 0;
}

/* Raises @hz until the controller accepts it, and returns the rate on the wire. */
static int bu9xlcd_speed_find_lowest(const struct bu9xlcd_trial *trial, u32 *hz)
{
	u32 highest = trial->bus->spi->max_speed_hz;
	unsigned int failures = 0;
	int real;

	for (;;) {
		real = bu9xlcd_speed_measure(trial, *hz);
		if (real == -EINVAL && *hz < highest)
			*hz = min(*hz + *hz / 4, highest);
		else if (real >= 0 || ++failures == BU9XLCD_ATTEMPTS)
			return real;
	}
}

/* Key reads are too fast at @hz. Returns a speed at which they are not, or 0. */
static u32 bu9xlcd_speed_slow_keys(const struct bu9xlcd_trial *trial, u32 hz)
{
	u32 slower;

	slower = bu9xlcd_speed_slow_down(trial, hz / 2, false);
	if (slower)
		return slower;

	slower = bu9xlcd_speed_slow_down(trial, hz, true);
	if (slower)
		dev_info(&trial->bus->spi->dev, "this controller has one speed for a device, so frames go at %u Hz too, as keys must\n",
			 slower);

	return slower;
}

/* spi-gpio ignores speeds, but can read words of one bit with a delay after each. */
static int bu9xlcd_speed_read_bit_by_bit(struct bu9xlcd_bus *bus)
{
	struct device *dev = &bus->spi->dev;

	if (bus->spi->mode & SPI_CPOL) {
		dev_warn(dev, "spi-cpol, spi-cpha: this controller reads as fast as it can in mode 3; if keys are wrong, remove both\n");
		return 0;
	}

	bus->bit_transfers = devm_kcalloc(dev, bus->chip->key_read_bits + 1,
					  sizeof(*bus->bit_transfers), GFP_KERNEL);

	return bus->bit_transfers ? 0 : -ENOMEM;
}

/*
 * Sets the speed of key reads. A speed over the limit causes only a warning, because the
 * limit assumes the slowest SDO that the datasheets allow, and the glass works either way.
 */
int bu9xlcd_speed_calibrate_keys(struct bu9xlcd_bus *bus)
{
	const struct bu9xlcd_trial trial = { bus, true, BU9XLCD_MAX_READ_HZ };
	struct spi_device *spi = bus->spi;
	u32 lowest = spi->controller->min_speed_hz;
	u32 slower;
	int real;

	if (bu9xlcd_controller_is_spi_gpio(spi->controller))
		return bu9xlcd_speed_read_bit_by_bit(bus);

	bus->read_hz = max(lowest, min_t(u32, spi->max_speed_hz, trial.limit_hz));
	real = bu9xlcd_speed_find_lowest(&trial, &bus->read_hz);
	if (real < 0)
		return dev_err_probe(&spi->dev, real,
				     "linux,keymap: this controller cannot read; remove it, or use another controller\n");

	if (bus->read_hz > trial.limit_hz) {
		/* The measurement is a little low, and may miss a rate just over the limit. */
		real = max3(real, (int)lowest, trial.limit_hz + 1);
	} else if (real > trial.limit_hz) {
		slower = bu9xlcd_speed_slow_keys(&trial, bus->read_hz);
		if (slower) {
			bus->read_hz = slower;
			return 0;
		}
	}

	if (real > trial.limit_hz)
		dev_warn(&spi->dev, "linux,keymap: this controller reads at %d Hz or more, over the chip's %d; if keys are wrong, slow its input clock or use another controller\n",
			 real, trial.limit_hz);

	return 0;
}

/* Sets the device up at the speed that its node names, within the chip's limit. */
int bu9xlcd_speed_init(struct spi_device *spi)
{
	u32 hz = min_not_zero(spi->max_speed_hz, (u32)BU9XLCD_MAX_HZ);
	u32 lowest = spi->controller->min_speed_hz;

	if (lowest > BU9XLCD_MAX_HZ)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency: this controller goes no slower than %u Hz, over the chip's %d; slow its input clock\n",
				     lowest, BU9XLCD_MAX_HZ);
	if (hz < lowest)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency: %u Hz is under this controller's lowest; raise it to %u\n",
				     hz, lowest);

	return bu9xlcd_speed_set_device(spi, hz);
}
