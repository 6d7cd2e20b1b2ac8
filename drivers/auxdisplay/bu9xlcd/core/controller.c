// SPDX-License-Identifier: GPL-2.0-only
/*
 * Checks that the SPI controller can produce the chip's select and clock. Nothing can
 * be read back from the chip, so a fault here would only show as a blank glass.
 */

#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "../compat.h"
#include "../logic/parts.h"
#include "bus.h"
#include "controller.h"

static bool bu9xlcd_controller_is(struct spi_controller *host, const char *compatible)
{
	return device_property_match_string(&host->dev, "compatible", compatible) >= 0;
}

/*
 * Some controllers replace the SPI core's message loop, and no flag says whether theirs
 * honours cs_off. These do. spi-bcmbca-hsspi (v1.1) is left out: it reads cs_off, but
 * asserts the select for the first transfer anyway.
 */
static bool bu9xlcd_controller_own_cs_off(struct spi_controller *host)
{
	/* Every version of this driver that has active high selects also has cs_off. */
	if (bu9xlcd_controller_is(host, "adi,axi-spi-engine-1.00.a"))
		return host->mode_bits & SPI_CS_HIGH;

	return BU9XLCD_BCM63XX_KNOWS_CS_OFF &&
	       (bu9xlcd_controller_is(host, "brcm,bcm6328-hsspi") ||
		bu9xlcd_controller_is(host, "brcm,bcmbca-hsspi-v1.0"));
}

bool bu9xlcd_controller_is_spi_gpio(struct spi_controller *host)
{
	return bu9xlcd_controller_is(host, "spi-gpio");
}

int bu9xlcd_controller_needs_sce(struct spi_device *spi, int error)
{
	return dev_err_probe(&spi->dev, error,
			     "rohm,sce-gpios: needed, as this controller cannot clock with its select off\n");
}

static int bu9xlcd_controller_check_mode(struct spi_device *spi)
{
	u32 mode = spi->mode & SPI_MODE_X_MASK;

	if (mode != SPI_MODE_0 && mode != SPI_MODE_3)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-cpol, spi-cpha: give both or neither\n");
	if (spi->mode & SPI_LSB_FIRST)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-lsb-first: the driver orders the bits itself\n");

	return 0;
}

static void bu9xlcd_controller_warn_native(struct spi_device *spi)
{
	struct spi_controller *host = spi->controller;

	if (!host->use_gpio_descriptors && device_property_present(&host->dev, "cs-gpios"))
		dev_warn(&spi->dev, "cs-gpios: ignored by this controller; if SCE is on a GPIO, name it in rohm,sce-gpios\n");
	else if (host->transfer_one)
		dev_warn(&spi->dev, "a native select may not stay off while the clock runs; if the glass stays blank, use %srohm,sce-gpios\n",
			 host->use_gpio_descriptors ? "cs-gpios or " : "");
}

/* SCE is the device's select, which must be off for the device code. */
static int bu9xlcd_controller_use_select(struct bu9xlcd_bus *bus)
{
	struct spi_device *spi = bus->spi;
	struct gpio_desc *select = spi_get_csgpiod(spi, 0);
	struct spi_controller *host = spi->controller;
	/* The SPI core's message loop, which calls transfer_one, knows cs_off. */
	bool by_core = host->transfer_one && (select || host->set_cs);
	struct device *dev = &spi->dev;

	if (!by_core && !bu9xlcd_controller_own_cs_off(host))
		return bu9xlcd_controller_needs_sce(spi, -EINVAL);
	if (!(spi->mode & SPI_CS_HIGH))
		return dev_err_probe(dev, -EINVAL, "spi-cs-high: needed, as SCE is active high\n");
	if (select && gpiod_is_active_low(select))
		return dev_err_probe(dev, -EINVAL,
				     "spi-cs-high: overridden by an earlier node with the same reg\n");
	if (!select)
		bu9xlcd_controller_warn_native(spi);

	if (spi_delay_to_ns(&spi->cs_setup, NULL) < bus->chip->pulse_ns)
		spi->cs_setup = (struct spi_delay){ bus->chip->pulse_ns, SPI_DELAY_UNIT_NSECS };

	/*
	 * spi-gpio sets SCL's idle level only as a select goes on. If another device
	 * has left it high, the first clock of mode 0 has no rising edge.
	 */
	if (bu9xlcd_controller_is_spi_gpio(host) && host->num_chipselect > 1 &&
	    !(spi->mode & SPI_CPOL))
		bus->lead_in = 1;

	return 0;
}

/* SCE is a GPIO, which rises between two messages. */
static int bu9xlcd_controller_use_gpio(struct bu9xlcd_bus *bus)
{
	struct device *dev = &bus->spi->dev;

	bus->sce = devm_gpiod_get(dev, "rohm,sce", GPIOD_OUT_LOW);
	if (IS_ERR(bus->sce))
		return dev_err_probe(dev, PTR_ERR(bus->sce), "rohm,sce-gpios: %s\n",
				     IS_ENABLED(CONFIG_GPIOLIB) ? "cannot get the line" :
				     "this kernel lacks CONFIG_GPIOLIB");

	/* Forcing mode 0 would not help: on a board that pulls SCL up, it fails in the same way. */
	if (bus->spi->mode & SPI_CPOL)
		dev_warn(dev, "spi-cpol, spi-cpha: SCL may drop between the messages of rohm,sce-gpios; if the glass stays blank, remove both\n");

	return 0;
}

/* Checks the device tree against the controller, and sends nothing. */
int bu9xlcd_controller_init(struct bu9xlcd_bus *bus)
{
	int ret;

	ret = bu9xlcd_controller_check_mode(bus->spi);
	if (ret)
		return ret;

	if (device_property_present(&bus->spi->dev, "rohm,sce-gpios"))
		return bu9xlcd_controller_use_gpio(bus);

	return bu9xlcd_controller_use_select(bus);
}
