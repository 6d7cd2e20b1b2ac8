/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A segment glass: /dev/seglcdN, its sysfs files, text and icons, for any
 * chip driver that can show an image.
 *
 * An image has a byte for each segment pin from the first, with COM1 in bit 0.
 */
#ifndef _LINUX_SEGLCD_H
#define _LINUX_SEGLCD_H

#include <linux/types.h>

#define SEGLCD_MAX_PINS		128
#define SEGLCD_MAX_COMMONS	8

struct attribute_group;
struct device;
struct seglcd;

/* What the status file says. */
enum seglcd_status {
	SEGLCD_STATUS_OK,
	SEGLCD_STATUS_BUS_ERROR,
	SEGLCD_STATUS_NO_POWER,
	SEGLCD_STATUS_KEYS_STUCK,
};

/**
 * struct seglcd_glass - what a chip driver says of its glass
 * @pins: the number of segment pins, which is the size of the image in bytes
 * @commons: the number of commons, which is the number of bits used in each byte
 * @mask: the image with every segment lit
 * @show: puts @image on the glass, or blanks the glass if @enable is false. Returns
 *	0 or a bus error. It may sleep, and is never called concurrently. After an error
 *	it is not called again for the same image: the driver must retry by itself.
 * @pin_use: optional; names the use of a pin that has no segments, for error messages
 * @group: optional; more files for the class device. See seglcd_context().
 * @context: for the callbacks
 */
struct seglcd_glass {
	unsigned int pins;
	unsigned int commons;
	const u8 *mask;
	int (*show)(void *context, const u8 *image, bool enable);
	const char *(*pin_use)(void *context, u32 pin);
	const struct attribute_group *group;
	void *context;
};

int seglcd_class_init(void);
void seglcd_class_exit(void);

struct seglcd *devm_seglcd_create(struct device *parent, const struct seglcd_glass *glass);
int devm_seglcd_register(struct seglcd *lcd);

void seglcd_set_status(struct seglcd *lcd, enum seglcd_status status);
void seglcd_end_hold(struct seglcd *lcd);

const char *seglcd_name(const struct seglcd *lcd);
void *seglcd_context(struct device *dev);

#endif
