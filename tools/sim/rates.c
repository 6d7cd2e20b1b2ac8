// SPDX-License-Identifier: GPL-2.0-only
/* The clock rates of the simulated SPI controller, after those of real ones. */

#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/property.h>
#include <linux/spi/spi.h>

#include "rates.h"

int sim_rates_init(struct sim_rates *rates, struct device *dev, struct spi_controller *host)
{
	int count = device_property_count_u32(dev, "rates-hz");

	device_property_read_u32(dev, "min-speed-hz", &host->min_speed_hz);
	device_property_read_u32(dev, "lowest-hz", &rates->lowest_hz);
	device_property_read_u32(dev, "floor-hz", &rates->floor_hz);
	rates->per_device = device_property_present(dev, "speed-per-device");
	rates->hidden = device_property_present(dev, "hides-speed");

	if (!device_property_present(dev, "rates-hz"))
		return 0;
	if (count < 1 || count > SIM_RATES)
		return dev_err_probe(dev, -EINVAL, "rates-hz: needs 1 to %d\n", SIM_RATES);

	rates->count = count;

	return device_property_read_u32_array(dev, "rates-hz", rates->list, count);
}

/* Returns the rate on the wire, or 0 if the transfer is refused. */
u32 sim_rates_pick(const struct sim_rates *rates, u32 transfer_hz, u32 device_hz)
{
	u32 hz = rates->per_device ? device_hz : transfer_hz;
	unsigned int i;

	if (hz < rates->lowest_hz)
		return 0;

	for (i = 0; i < rates->count; i++)
		if (rates->list[i] >= hz || i == rates->count - 1)
			return rates->list[i];

	return max(hz, rates->floor_hz);
}
