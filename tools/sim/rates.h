/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BU9XSIM_RATES_H
#define BU9XSIM_RATES_H

#include <linux/types.h>

#define SIM_RATES	8

struct device;
struct spi_controller;

/* How the simulated controller's clock falls short of being any rate asked for. */
struct sim_rates {
	u32 lowest_hz;		/* anything slower is refused */
	u32 floor_hz;		/* anything slower goes at this rate */
	u32 list[SIM_RATES];	/* the only rates, if there are any; rising */
	unsigned int count;
	bool per_device;	/* a transfer's own speed is ignored */
	bool hidden;		/* the true rate is not reported */
};

int sim_rates_init(struct sim_rates *rates, struct device *dev, struct spi_controller *host);
u32 sim_rates_pick(const struct sim_rates *rates, u32 transfer_hz, u32 device_hz);

#endif
