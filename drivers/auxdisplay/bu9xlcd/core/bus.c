// SPDX-License-Identifier: GPL-2.0-only
/*
 * The bus is SPI, except for the chip select: SCE is active high, and stays low while the
 * first byte, the device code, is clocked. While SCE is low, the chip pulls SDO low to
 * request a key read.
 */

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "../compat.h"
#include "../logic/frame.h"
#include "../logic/key-matrix.h"
#include "../logic/parts.h"
#include "bus.h"
#include "controller.h"

#define BU9XLCD_READ_CODE	0x43

/*
 * The transmit buffer holds a frame, then the write code, then the read code. Each code
 * starts at a multiple of four bytes, and may have a byte of zeros before it.
 */
#define BU9XLCD_MAX_CODE_BYTES	2
#define BU9XLCD_WRITE_CODE_AT	((BU9XLCD_MAX_FRAME_BYTES + 3) / 4 * 4)
#define BU9XLCD_READ_CODE_AT	(BU9XLCD_WRITE_CODE_AT + 4)

static int bu9xlcd_bus_sync_locked(struct bu9xlcd_bus *bus, struct spi_transfer *transfers,
				   unsigned int count)
{
	struct spi_message message;

	spi_message_init_with_transfers(&message, transfers, count);

	return spi_sync_locked(bus->spi, &message);
}

/* Sets SCE through rohm,sce-gpios. This can fail if the GPIO is on an expander. */
static int bu9xlcd_bus_set_sce(struct bu9xlcd_bus *bus, int level)
{
	int ret;

	ndelay(bus->chip->pulse_ns);
	ret = bu9xlcd_gpiod_set(bus->sce, level);
	ndelay(bus->chip->pulse_ns);
	bus->sce_left_high = level || ret;

	return ret;
}

/* Makes sure that SCE is low, before any clock that is not part of a frame. */
static int bu9xlcd_bus_deselect(struct bu9xlcd_bus *bus)
{
	return bus->sce_left_high ? bu9xlcd_bus_set_sce(bus, 0) : 0;
}

/* Sends the device code and the data as two messages, and raises the SCE GPIO between them. */
static int bu9xlcd_bus_send_halves(struct bu9xlcd_bus *bus, struct spi_transfer *transfers,
				   unsigned int count)
{
	int ret;

	ret = bu9xlcd_bus_deselect(bus);
	if (ret)
		return ret;

	ret = bu9xlcd_bus_sync_locked(bus, transfers, 1);
	if (ret)
		return ret;

	ret = bu9xlcd_bus_set_sce(bus, 1);
	if (ret)
		return ret;

	return bu9xlcd_bus_sync_locked(bus, transfers + 1, count - 1);
}

/* The SPI bus is locked while SCE is high, or the chip would take another device's data. */
static int bu9xlcd_bus_exchange_gpio(struct bu9xlcd_bus *bus, struct spi_transfer *transfers,
				     unsigned int count)
{
	int ret, lowered;

	spi_bus_lock(bus->spi->controller);
	ret = bu9xlcd_bus_send_halves(bus, transfers, count);
	lowered = bu9xlcd_bus_deselect(bus);
	spi_bus_unlock(bus->spi->controller);

	return ret ? ret : lowered;
}

/* Makes SCE wait for the chip's hold time, unless @transfer has a longer delay already. */
static void bu9xlcd_bus_pause_after(struct bu9xlcd_bus *bus, struct spi_transfer *transfer)
{
	if (!transfer->delay.value)
		transfer->delay = (struct spi_delay){ bus->chip->pulse_ns, SPI_DELAY_UNIT_NSECS };
}

/* Sends the code at @code_at as the first transfer, with SCE low, and the rest with SCE high. */
static int bu9xlcd_bus_exchange(struct bu9xlcd_bus *bus, unsigned int code_at,
				struct spi_transfer *transfers, unsigned int count)
{
	transfers[0].tx_buf = bus->tx + code_at;
	transfers[0].len = bus->lead_in + 1;
	if (bus->sce)
		return bu9xlcd_bus_exchange_gpio(bus, transfers, count);

	transfers[0].cs_off = true;
	bu9xlcd_bus_pause_after(bus, &transfers[0]);
	bu9xlcd_bus_pause_after(bus, &transfers[count - 1]);

	return spi_sync_transfer(bus->spi, transfers, count);
}

/* Runs @transfer with SCE low, where the chip ignores all but the last 8 clocks. */
int bu9xlcd_bus_unselected(struct bu9xlcd_bus *bus, struct spi_transfer *transfer)
{
	int ret;

	ret = bu9xlcd_bus_deselect(bus);
	if (ret)
		return ret;

	transfer->cs_off = !bus->sce;
	/* spi-bcm63xx-hsspi heeds cs_off only in a message that has a delay. */
	bu9xlcd_bus_pause_after(bus, transfer);

	return spi_sync_transfer(bus->spi, transfer, 1);
}

int bu9xlcd_bus_write(struct bu9xlcd_bus *bus, const u8 *frame)
{
	struct spi_transfer transfers[2] = {
		[1] = { .tx_buf = bus->tx, .len = bus->chip->frame_bits / 8 },
	};
	int ret;

	mutex_lock(&bus->lock);
	memcpy(bus->tx, frame, transfers[1].len);
	ret = bu9xlcd_bus_exchange(bus, BU9XLCD_WRITE_CODE_AT, transfers, 2);
	if (ret)
		bus->stats.errors++;
	else
		bus->stats.frames++;
	mutex_unlock(&bus->lock);

	return ret;
}

/* Sends the read code with @code, and takes the key data into the bus's buffer. */
static int bu9xlcd_bus_read_bytes(struct bu9xlcd_bus *bus, const struct spi_transfer *code)
{
	struct spi_transfer transfers[2] = { *code };

	transfers[1].rx_buf = bus->keys;
	transfers[1].len = bus->chip->key_read_bits / 8;
	transfers[1].speed_hz = bus->read_hz;

	return bu9xlcd_bus_exchange(bus, BU9XLCD_READ_CODE_AT, transfers, 2);
}

/* Reads the key data one bit at a time. In mode 0, SCL is low during the delay before each bit. */
static int bu9xlcd_bus_read_bits(struct bu9xlcd_bus *bus, const struct spi_transfer *code)
{
	const struct spi_delay low = { BU9XLCD_READ_LOW_NS, SPI_DELAY_UNIT_NSECS };
	unsigned int i, bits = bus->chip->key_read_bits;
	int ret;

	bus->bit_transfers[0] = *code;
	bus->bit_transfers[0].delay = low;
	for (i = 0; i < bits; i++)
		bus->bit_transfers[i + 1] = (struct spi_transfer){
			.rx_buf = &bus->keys[i], .len = 1, .bits_per_word = 1, .delay = low,
		};

	ret = bu9xlcd_bus_exchange(bus, BU9XLCD_READ_CODE_AT, bus->bit_transfers, bits + 1);
	if (ret)
		return ret;

	/* Pack the bits in place. Byte N is not written until its own bit has been read. */
	for (i = 0; i < bits; i++)
		bus->keys[i / 8] = bus->keys[i / 8] << 1 | (bus->keys[i] & 1);

	return 0;
}

/* A read that the chip has not requested returns garbage, so check that SDO is low first. */
static int bu9xlcd_bus_read_locked(struct bu9xlcd_bus *bus, u8 *data)
{
	struct spi_transfer look = { .rx_buf = bus->request, .len = 1, .speed_hz = bus->read_hz };
	int ret;

	ret = bu9xlcd_bus_unselected(bus, &look);
	if (ret || *bus->request & 1)
		return ret;

	/* Sample SDO again during the device code, in case a reset has cancelled the request. */
	look = (struct spi_transfer){ .speed_hz = bus->read_hz };
	memset(bus->request, 0, BU9XLCD_MAX_CODE_BYTES);
	if (!(bus->spi->controller->flags & SPI_CONTROLLER_HALF_DUPLEX))
		look.rx_buf = bus->request;

	if (bus->bit_transfers)
		ret = bu9xlcd_bus_read_bits(bus, &look);
	else
		ret = bu9xlcd_bus_read_bytes(bus, &look);
	if (ret || bus->request[bus->lead_in] & 1)
		return ret;

	memcpy(data, bus->keys, bus->chip->key_read_bits / 8);
	bus->stats.key_reads++;

	return 1;
}

/* Returns 1 with the chip's key data in @data, 0 if it has none, or an error. */
int bu9xlcd_bus_read_keys(struct bu9xlcd_bus *bus, u8 *data)
{
	int ret;

	mutex_lock(&bus->lock);
	ret = bu9xlcd_bus_read_locked(bus, data);
	if (ret < 0)
		bus->stats.errors++;
	mutex_unlock(&bus->lock);

	return ret;
}

struct bu9xlcd_bus_stats bu9xlcd_bus_stats(struct bu9xlcd_bus *bus)
{
	struct bu9xlcd_bus_stats stats;

	mutex_lock(&bus->lock);
	stats = bus->stats;
	mutex_unlock(&bus->lock);

	return stats;
}

static void bu9xlcd_bus_store_code(struct bu9xlcd_bus *bus, unsigned int at, u8 code)
{
	bus->tx[at + bus->lead_in] = bu9xlcd_reverse(code, 8);
}

int bu9xlcd_bus_init(struct bu9xlcd_bus *bus, struct spi_device *spi,
		     const struct bu9xlcd_chip *chip)
{
	struct device *dev = &spi->dev;
	int ret;

	bus->spi = spi;
	bus->chip = chip;
	mutex_init(&bus->lock);

	bus->tx = devm_kzalloc(dev, BU9XLCD_READ_CODE_AT + BU9XLCD_MAX_CODE_BYTES, GFP_KERNEL);
	bus->request = devm_kzalloc(dev, BU9XLCD_MAX_CODE_BYTES, GFP_KERNEL);
	bus->keys = devm_kzalloc(dev, 8 * BU9XLCD_MAX_READ_BYTES, GFP_KERNEL);
	if (!bus->tx || !bus->request || !bus->keys)
		return -ENOMEM;

	ret = bu9xlcd_controller_init(bus);
	if (ret)
		return ret;

	bu9xlcd_bus_store_code(bus, BU9XLCD_WRITE_CODE_AT, chip->code);
	bu9xlcd_bus_store_code(bus, BU9XLCD_READ_CODE_AT, BU9XLCD_READ_CODE);
	spi->bits_per_word = 8;

	return 0;
}
