// SPDX-License-Identifier: GPL-2.0-only
/*
 * An SPI controller for what spi-gpio cannot do: exact timing, several chips on
 * one bus, the habits of real controllers, and errors on demand.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/property.h>
#include <linux/seq_file.h>
#include <linux/spi/spi.h>
#include <linux/string.h>

#include "chip.h"
#include "module.h"
#include "rates.h"

#ifndef SPI_CONTROLLER_GPIO_SS
#define SPI_CONTROLLER_GPIO_SS	SPI_MASTER_GPIO_SS
#endif

#define SIM_SELECTS	16
#define SIM_MAX_HZ	100000000
#define SIM_CHUNK	32U

enum sim_fault { SIM_BEFORE, SIM_MIDDLE, SIM_AFTER, SIM_NO_FAULT };

static const char * const sim_fault_names[] = { "before", "middle", "after" };

struct sim_spi {
	struct sim_chip *chips[SIM_SELECTS];
	unsigned int num_chips;
	struct sim_rates rates;
	u32 device_hz[SIM_SELECTS];	/* at the latest spi_setup() */
	bool native_cs;
	bool needs_select;
	bool own_timeout;
	bool drops_idle;
	bool knows_cs_off;
	bool pace;
	bool sleepy;

	/* Of the message under way; the SPI core runs one at a time. */
	enum sim_fault fault;
	const struct spi_transfer *last;

	/* Guards everything below. */
	raw_spinlock_t lock;
	u64 messages;
	u64 failed;
	unsigned int fail_skip;
	int fail_count;
	enum sim_fault fail_where;
};

static enum sim_fault sim_spi_next_fault(struct sim_spi *bus)
{
	enum sim_fault fault = SIM_NO_FAULT;
	unsigned long flags;

	raw_spin_lock_irqsave(&bus->lock, flags);
	bus->messages++;
	if (bus->fail_skip) {
		bus->fail_skip--;
	} else if (bus->fail_count) {
		if (bus->fail_count > 0)
			bus->fail_count--;
		bus->failed++;
		fault = bus->fail_where;
	}
	raw_spin_unlock_irqrestore(&bus->lock, flags);

	return fault;
}

static void sim_spi_mark_message(struct sim_spi *bus, bool in_message)
{
	unsigned int i;

	for (i = 0; i < bus->num_chips; i++)
		WRITE_ONCE(bus->chips[i]->bus.in_message, in_message);
}

/* Moves SCL between transfers, which a chip takes for an edge like any other. */
static void sim_spi_idle(struct sim_spi *bus, bool level)
{
	unsigned long flags;
	unsigned int i;

	for (i = 0; i < bus->num_chips; i++) {
		raw_spin_lock_irqsave(&bus->chips[i]->lock, flags);
		sim_bus_scl(bus->chips[i], level);
		raw_spin_unlock_irqrestore(&bus->chips[i]->lock, flags);
	}
}

static int sim_spi_setup(struct spi_device *spi)
{
	struct sim_spi *bus = spi_controller_get_devdata(spi->controller);

	bus->device_hz[spi_get_chipselect(spi, 0)] = spi->max_speed_hz;

	return 0;
}

static int sim_spi_prepare(struct spi_controller *host, struct spi_message *msg)
{
	struct sim_spi *bus = spi_controller_get_devdata(host);
	struct spi_transfer *xfer;

	bus->fault = sim_spi_next_fault(bus);
	bus->last = NULL;
	list_for_each_entry(xfer, &msg->transfers, transfer_list)
		if (xfer->len)
			bus->last = xfer;

	/* No transfer will come to carry the error. */
	if (!bus->last && bus->fault != SIM_NO_FAULT)
		return -EIO;

	if (bus->drops_idle)
		sim_spi_idle(bus, msg->spi->mode & SPI_CPOL);
	sim_spi_mark_message(bus, true);

	return 0;
}

static int sim_spi_unprepare(struct spi_controller *host, struct spi_message *msg)
{
	struct sim_spi *bus = spi_controller_get_devdata(host);

	sim_spi_mark_message(bus, false);
	if (bus->drops_idle)
		sim_spi_idle(bus, false);

	return 0;
}

/* Copies both ways, because a transfer may use one buffer for both. */
static void sim_spi_shift(struct sim_spi *bus, const struct sim_timing *timing,
			  const u8 *tx, u8 *rx, unsigned int bits)
{
	u8 mosi[SIM_CHUNK] = { }, miso[SIM_CHUNK];
	unsigned int i, bytes = DIV_ROUND_UP(bits, 8);
	unsigned long flags;

	if (tx)
		memcpy(mosi, tx, bytes);
	memset(miso, 0xff, sizeof(miso));

	for (i = 0; i < bus->num_chips; i++) {
		raw_spin_lock_irqsave(&bus->chips[i]->lock, flags);
		sim_bus_transfer(bus->chips[i], timing, mosi, miso, bits);
		raw_spin_unlock_irqrestore(&bus->chips[i]->lock, flags);
	}

	if (rx)
		memcpy(rx, miso, bytes);
}

static u32 sim_spi_delay_ns(struct spi_delay *delay, struct spi_transfer *xfer)
{
	int ns = spi_delay_to_ns(delay, xfer);

	return max(ns, 0);
}

static void sim_spi_send(struct sim_spi *bus, struct spi_device *spi,
			 struct spi_transfer *xfer, u32 hz, unsigned int bits)
{
	struct sim_timing timing = {
		.at = ktime_get_ns(),
		.cycle_ns = NSEC_PER_SEC / hz,
		.setup_ns = sim_spi_delay_ns(&spi->cs_setup, NULL),
		.after_ns = sim_spi_delay_ns(&xfer->delay, xfer),
		.hold_ns = sim_spi_delay_ns(&spi->cs_hold, NULL),
		.mode = spi->mode & SPI_MODE_X_MASK,
	};
	const u8 *tx = xfer->tx_buf;
	u8 *rx = xfer->rx_buf;
	unsigned int at;

	for (at = 0; at * 8 < bits; at += SIM_CHUNK)
		sim_spi_shift(bus, &timing, tx ? tx + at : NULL, rx ? rx + at : NULL,
			      min(bits - at * 8, SIM_CHUNK * 8));

	/* As spi-gpio with no MISO line, which reads zeros. */
	if (rx && spi->controller->flags & SPI_CONTROLLER_NO_RX)
		memset(rx, 0, xfer->len);

	/* A real controller waits for its interrupt when a transfer is long. */
	if (READ_ONCE(bus->pace) && (u64)bits * timing.cycle_ns > NSEC_PER_MSEC) {
		unsigned long us = div_u64((u64)bits * timing.cycle_ns, NSEC_PER_USEC) - 100;

		usleep_range(us, us + 1);
	}

	/* A rate that is not reported shows only in the time that it takes. */
	if (READ_ONCE(bus->pace) || bus->rates.hidden)
		while (ktime_get_ns() - timing.at < (u64)bits * timing.cycle_ns)
			cpu_relax();
}

static int sim_spi_abort(struct sim_spi *bus)
{
	unsigned int i;

	for (i = 0; i < bus->num_chips; i++) {
		raw_spin_lock_irq(&bus->chips[i]->lock);
		sim_bus_spoil(bus->chips[i]);
		raw_spin_unlock_irq(&bus->chips[i]->lock);
	}

	return -EIO;
}

static int sim_spi_transfer_one(struct spi_controller *host, struct spi_device *spi,
				struct spi_transfer *xfer)
{
	struct sim_spi *bus = spi_controller_get_devdata(host);
	bool last = xfer == bus->last;
	u32 hz;

	if (READ_ONCE(bus->sleepy))
		usleep_range(50, 150);

	hz = sim_rates_pick(&bus->rates, xfer->speed_hz,
			    bus->device_hz[spi_get_chipselect(spi, 0)]);
	if (!hz)
		return -EINVAL;
	if (!bus->rates.hidden)
		xfer->effective_speed_hz = hz;

	/* 1 is a transfer under way, for which the SPI core waits in vain. */
	if (bus->needs_select && xfer->cs_off)
		return bus->own_timeout ? -EIO : 1;

	if (bus->fault == SIM_BEFORE)
		return sim_spi_abort(bus);
	if (bus->fault == SIM_MIDDLE && last) {
		sim_spi_send(bus, spi, xfer, hz, xfer->len * 4);
		return sim_spi_abort(bus);
	}

	sim_spi_send(bus, spi, xfer, hz, xfer->len * 8);

	return bus->fault == SIM_AFTER && last ? -EIO : 0;
}

static void sim_spi_set_cs(struct spi_device *spi, bool level)
{
	struct sim_spi *bus = spi_controller_get_devdata(spi->controller);
	unsigned int select = spi_get_chipselect(spi, 0);
	unsigned long flags;

	if (!bus->native_cs || select >= bus->num_chips)
		return;

	raw_spin_lock_irqsave(&bus->chips[select]->lock, flags);
	sim_bus_sce(bus->chips[select], level);
	raw_spin_unlock_irqrestore(&bus->chips[select]->lock, flags);
}

static void sim_spi_select(struct sim_spi *bus, struct spi_device *spi, bool active)
{
	if (!active)
		spi_delay_exec(&spi->cs_hold, NULL);

	if (spi_get_csgpiod(spi, 0))
		gpiod_set_value_cansleep(spi_get_csgpiod(spi, 0), active);
	else
		sim_spi_set_cs(spi, active == !!(spi->mode & SPI_CS_HIGH));

	spi_delay_exec(active ? &spi->cs_setup : &spi->cs_inactive, NULL);
}

/* As spi-bcm63xx-hsspi, which sends a message with no delay in one selected burst. */
static bool sim_spi_heeds_cs_off(struct sim_spi *bus, struct spi_message *msg)
{
	struct spi_transfer *xfer;

	list_for_each_entry(xfer, &msg->transfers, transfer_list)
		if (xfer->delay.value)
			return bus->knows_cs_off;

	return false;
}

/* A message loop of the controller's own. */
static int sim_spi_transfer_message(struct spi_controller *host, struct spi_message *msg)
{
	struct sim_spi *bus = spi_controller_get_devdata(host);
	bool heeds = sim_spi_heeds_cs_off(bus, msg);
	struct spi_transfer *xfer;
	int ret = 0;

	list_for_each_entry(xfer, &msg->transfers, transfer_list) {
		sim_spi_select(bus, msg->spi, !(heeds && xfer->cs_off));
		if (xfer->len)
			ret = sim_spi_transfer_one(host, msg->spi, xfer);
		if (ret)
			break;

		msg->actual_length += xfer->len;
		spi_transfer_delay_exec(xfer);
	}
	sim_spi_select(bus, msg->spi, false);

	msg->status = ret;
	spi_finalize_current_message(host);

	return ret;
}

static void sim_pace_show(void *owner, struct seq_file *s)
{
	struct sim_spi *bus = owner;

	seq_printf(s, "%d\n", bus->pace);
}

static int sim_pace_store(void *owner, char *text)
{
	struct sim_spi *bus = owner;

	return kstrtobool(text, &bus->pace);
}

static void sim_sleepy_show(void *owner, struct seq_file *s)
{
	struct sim_spi *bus = owner;

	seq_printf(s, "%d\n", bus->sleepy);
}

static int sim_sleepy_store(void *owner, char *text)
{
	struct sim_spi *bus = owner;

	return kstrtobool(text, &bus->sleepy);
}

static void sim_messages_show(void *owner, struct seq_file *s)
{
	struct sim_spi *bus = owner;

	seq_printf(s, "%llu\n", bus->messages);
}

static void sim_failed_show(void *owner, struct seq_file *s)
{
	struct sim_spi *bus = owner;

	seq_printf(s, "%llu\n", bus->failed);
}

static int sim_fail_store(void *owner, char *text)
{
	struct sim_spi *bus = owner;
	int count, where = SIM_BEFORE;
	unsigned int skip;

	if (kstrtouint(sim_next_word(&text), 10, &skip) ||
	    kstrtoint(sim_next_word(&text), 10, &count) || count < -1)
		return -EINVAL;
	if (*text)
		where = sysfs_match_string(sim_fault_names, text);
	if (where < 0)
		return -EINVAL;

	bus->fail_skip = skip;
	bus->fail_count = count;
	bus->fail_where = where;

	return 0;
}

static const struct sim_file sim_spi_files[] = {
	{ "pace", sim_pace_show, sim_pace_store },
	{ "sleepy", sim_sleepy_show, sim_sleepy_store },
	{ "messages", sim_messages_show },
	{ "failed", sim_failed_show },
	{ "fail", NULL, sim_fail_store },
	{ }
};

/* The link unbinds the controller before the chip, and rebinds it after. */
static struct sim_chip *sim_spi_link_chip(struct device *dev, struct device_node *np)
{
	struct platform_device *pdev = of_find_device_by_node(np);
	struct device_link *link;

	if (!pdev)
		return ERR_PTR(-EPROBE_DEFER);

	link = device_link_add(dev, &pdev->dev, DL_FLAG_AUTOPROBE_CONSUMER);
	put_device(&pdev->dev);
	if (!link)
		return ERR_PTR(-EINVAL);

	/* A link that fw_devlink made first is reused without this flag. */
	link->flags |= DL_FLAG_AUTOPROBE_CONSUMER;

	return sim_chip_find(np) ?: ERR_PTR(-EPROBE_DEFER);
}

static int sim_spi_find_chips(struct device *dev, struct sim_spi *bus)
{
	int i, count = of_count_phandle_with_args(dev->of_node, "chips", NULL);

	if (count < 1 || count > SIM_SELECTS)
		return dev_err_probe(dev, -EINVAL, "chips: needs 1 to %d\n", SIM_SELECTS);

	for (i = 0; i < count; i++) {
		struct device_node *np = of_parse_phandle(dev->of_node, "chips", i);

		bus->chips[i] = np ? sim_spi_link_chip(dev, np) : ERR_PTR(-EINVAL);
		of_node_put(np);
		if (IS_ERR(bus->chips[i]))
			return dev_err_probe(dev, PTR_ERR(bus->chips[i]),
					     "chips: no chip at entry %d\n", i);
	}
	bus->num_chips = count;

	return 0;
}

static void sim_spi_describe(struct device *dev, struct spi_controller *host)
{
	struct sim_spi *bus = spi_controller_get_devdata(host);
	bool ignores_gpios = device_property_present(dev, "ignores-gpio-selects");

	device_set_node(&host->dev, dev_fwnode(dev));
	host->bus_num = -1;
	host->num_chipselect = SIM_SELECTS;
	host->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH;
	host->bits_per_word_mask = SPI_BPW_MASK(8);
	host->max_speed_hz = SIM_MAX_HZ;
	host->use_gpio_descriptors = IS_ENABLED(CONFIG_GPIOLIB) && !ignores_gpios;
	host->setup = sim_spi_setup;
	host->prepare_message = sim_spi_prepare;
	host->unprepare_message = sim_spi_unprepare;

	if (device_property_present(dev, "no-miso"))
		host->flags |= SPI_CONTROLLER_NO_RX;

	bus->native_cs = device_property_present(dev, "native-cs");
	if (bus->native_cs || ignores_gpios)
		host->set_cs = sim_spi_set_cs;

	bus->needs_select = device_property_present(dev, "needs-select");
	if (bus->needs_select)
		host->flags |= SPI_CONTROLLER_GPIO_SS;

	bus->own_timeout = device_property_present(dev, "own-timeout");
	bus->drops_idle = device_property_present(dev, "drops-idle");
	bus->knows_cs_off = device_property_present(dev, "knows-cs-off");
	if (bus->knows_cs_off || device_property_present(dev, "ignores-cs-off"))
		host->transfer_one_message = sim_spi_transfer_message;
	else
		host->transfer_one = sim_spi_transfer_one;
}

static int sim_spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *host;
	struct sim_spi *bus;
	const char *label;
	int ret;

	if (device_property_read_string(dev, "label", &label))
		return dev_err_probe(dev, -EINVAL, "label is required\n");

	host = devm_spi_alloc_host(dev, sizeof(*bus));
	if (!host)
		return -ENOMEM;

	platform_set_drvdata(pdev, host);
	bus = spi_controller_get_devdata(host);
	raw_spin_lock_init(&bus->lock);
	sim_spi_describe(dev, host);

	ret = sim_rates_init(&bus->rates, dev, host);
	if (ret)
		return ret;

	ret = sim_spi_find_chips(dev, bus);
	if (ret)
		return ret;

	ret = sim_files_add(dev, label, sim_spi_files, bus, &bus->lock);
	if (ret)
		return ret;

	return devm_spi_register_controller(dev, host);
}

static int sim_spi_suspend(struct device *dev)
{
	return spi_controller_suspend(dev_get_drvdata(dev));
}

static int sim_spi_resume(struct device *dev)
{
	return spi_controller_resume(dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_spi_pm, sim_spi_suspend, sim_spi_resume);

static const struct of_device_id sim_spi_of_match[] = {
	{ .compatible = "test,bu9xsim-spi" },
	{ }
};

struct platform_driver sim_spi_driver = {
	.driver = {
		.name = "bu9xsim-spi",
		.of_match_table = sim_spi_of_match,
		.pm = pm_sleep_ptr(&sim_spi_pm),
	},
	.probe = sim_spi_probe,
};
