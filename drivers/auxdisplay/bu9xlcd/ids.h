/* SPDX-License-Identifier: GPL-2.0-only */
/* The devices that the driver binds to. Only main.c includes this. */
#ifndef BU9XLCD_IDS_H
#define BU9XLCD_IDS_H

#include <linux/mod_devicetable.h>

#include "logic/parts.h"

/* BEGIN id-tables: "make generate" writes this from logic/parts.c */
static const struct of_device_id bu9xlcd_of_match[] = {
	{ .compatible = "onnn,lc75823", .data = &bu9xlcd_parts[6] },
	{ .compatible = "onnn,lc75824", .data = &bu9xlcd_parts[7] },
	{ .compatible = "onnn,lc75853", .data = &bu9xlcd_parts[8] },
	{ .compatible = "onnn,lc75854", .data = &bu9xlcd_parts[9] },
	{ .compatible = "rohm,bu91510", .data = &bu9xlcd_parts[0] },
	{ .compatible = "rohm,bu91530", .data = &bu9xlcd_parts[5] },
	{ .compatible = "rohm,bu97510", .data = &bu9xlcd_parts[1] },
	{ .compatible = "rohm,bu97520", .data = &bu9xlcd_parts[2] },
	{ .compatible = "rohm,bu97600fuv", .data = &bu9xlcd_parts[3] },
	{ .compatible = "rohm,bu97600fv", .data = &bu9xlcd_parts[4] },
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

/* END id-tables */

#endif
