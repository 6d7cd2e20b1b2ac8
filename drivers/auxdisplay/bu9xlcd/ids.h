/* SPDX-License-Identifier: GPL-2.0-only */
/* The devices that the driver binds to. Only main.c includes this. */
#ifndef BU9XLCD_IDS_H
#define BU9XLCD_IDS_H

#include <linux/mod_devicetable.h>

#include "logic/parts.h"

static const struct of_device_id bu9xlcd_of_match[] = {
	{ .compatible = "onnn,lc75823", .data = &bu9xlcd_lc75823 },
	{ .compatible = "onnn,lc75824", .data = &bu9xlcd_lc75824 },
	{ .compatible = "onnn,lc75853", .data = &bu9xlcd_lc75853 },
	{ .compatible = "onnn,lc75854", .data = &bu9xlcd_lc75854 },
	{ .compatible = "rohm,bu91510", .data = &bu9xlcd_bu91510 },
	{ .compatible = "rohm,bu91530", .data = &bu9xlcd_bu91530 },
	{ .compatible = "rohm,bu97510", .data = &bu9xlcd_bu97510 },
	{ .compatible = "rohm,bu97520", .data = &bu9xlcd_bu97520 },
	{ .compatible = "rohm,bu97600fuv", .data = &bu9xlcd_bu97600fuv },
	{ .compatible = "rohm,bu97600fv", .data = &bu9xlcd_bu97600fv },
	{ }
};

/* The SPI core announces a device by these names, so autoloading needs them. */
static const struct spi_device_id bu9xlcd_spi_ids[] = {
	{ .name = "bu91510" },
	{ .name = "bu91530" },
	{ .name = "bu97510" },
	{ .name = "bu97520" },
	{ .name = "bu97600fuv" },
	{ .name = "bu97600fv" },
	{ .name = "lc75823" },
	{ .name = "lc75824" },
	{ .name = "lc75853" },
	{ .name = "lc75854" },
	{ }
};

#endif
