/* SPDX-License-Identifier: GPL-2.0-only */
/* The steps of probe that choose the bus's speeds. Nothing else may use the bus meanwhile. */
#ifndef BU9XLCD_SPEED_H
#define BU9XLCD_SPEED_H

struct bu9xlcd_bus;
struct spi_device;

int bu9xlcd_speed_init(struct spi_device *spi);

/* These run the clock with SCE low. The chip ignores that, but it must have power. */
int bu9xlcd_speed_calibrate_frames(struct bu9xlcd_bus *bus);
int bu9xlcd_speed_calibrate_keys(struct bu9xlcd_bus *bus);

#endif
