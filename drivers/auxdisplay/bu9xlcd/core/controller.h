/* SPDX-License-Identifier: GPL-2.0-only */
/* What the SPI controller can and cannot do. */
#ifndef BU9XLCD_CONTROLLER_H
#define BU9XLCD_CONTROLLER_H

#include <linux/types.h>

struct bu9xlcd_bus;
struct spi_controller;
struct spi_device;

int bu9xlcd_controller_init(struct bu9xlcd_bus *bus);
bool bu9xlcd_controller_is_spi_gpio(struct spi_controller *host);
int bu9xlcd_controller_needs_sce(struct spi_device *spi, int error);

#endif
