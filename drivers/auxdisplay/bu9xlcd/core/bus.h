/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BU9XLCD_BUS_H
#define BU9XLCD_BUS_H

#include <linux/mutex.h>
#include <linux/types.h>

struct bu9xlcd_chip;
struct gpio_desc;
struct spi_device;
struct spi_transfer;

/* SCL is low for this long before each bit of key data, for SDO's pull-up. */
#define BU9XLCD_READ_LOW_NS	1600

/* The numbers of frames sent, of frames and key reads that failed, and of key reads completed. */
struct bu9xlcd_bus_stats {
	u64 frames;
	u64 errors;
	u64 key_reads;
};

/**
 * struct bu9xlcd_bus - the wires to the chip
 * @spi: the SPI device
 * @chip: the description of the chip
 * @sce: SCE, if the driver drives it instead of the SPI core
 * @lead_in: bytes of zeros before each device code, 0 or 1
 * @read_hz: the speed to ask for in a key read
 * @lock: guards the members below. It is held for one frame or one key read, so
 *	that a key read never queues behind writers that are waiting for a commit.
 * @sce_left_high: @sce has been raised, and has not been lowered successfully since
 * @tx: a frame, and the two codes
 * @request: the levels of SDO while SCE is low
 * @keys: the key data, with room for one byte for each bit
 * @bit_transfers: the transfers of a key read that goes one bit at a time, or NULL
 * @stats: the counters that debugfs shows
 *
 * @tx, @request and @keys are allocated one by one, so that each is safe for DMA.
 */
struct bu9xlcd_bus {
	struct spi_device *spi;
	const struct bu9xlcd_chip *chip;
	struct gpio_desc *sce;
	unsigned int lead_in;
	u32 read_hz;

	struct mutex lock; /* for all below */
	bool sce_left_high;
	u8 *tx;
	u8 *request;
	u8 *keys;
	struct spi_transfer *bit_transfers;
	struct bu9xlcd_bus_stats stats;
};

int bu9xlcd_bus_init(struct bu9xlcd_bus *bus, struct spi_device *spi,
		     const struct bu9xlcd_chip *chip);
int bu9xlcd_bus_write(struct bu9xlcd_bus *bus, const u8 *frame);
int bu9xlcd_bus_unselected(struct bu9xlcd_bus *bus, struct spi_transfer *transfer);
int bu9xlcd_bus_read_keys(struct bu9xlcd_bus *bus, u8 *data);
struct bu9xlcd_bus_stats bu9xlcd_bus_stats(struct bu9xlcd_bus *bus);

#endif
