// SPDX-License-Identifier: GPL-2.0-only
/*
 * The P/G pins as general-purpose outputs. A line keeps its level when it is freed.
 * A pin in rohm,external-pwm-pins follows PWMIN while its line is 1, as it is after probe.
 */

#include <linux/bits.h>
#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/seglcd.h>

#include "../bu9xlcd.h"
#include "../compat.h"

struct bu9xlcd_gpio_names {
	const char *lines[BU9XLCD_MAX_OUTPUTS];
	char text[BU9XLCD_MAX_OUTPUTS][sizeof("seglcd255-P16")];
};

static int bu9xlcd_gpio_request(struct gpio_chip *gc, unsigned int offset)
{
	return bu9xlcd_claim_output(gpiochip_get_data(gc), offset);
}

static void bu9xlcd_gpio_free(struct gpio_chip *gc, unsigned int offset)
{
	bu9xlcd_release_output(gpiochip_get_data(gc), offset);
}

static int bu9xlcd_gpio_get_direction(struct gpio_chip *gc, unsigned int offset)
{
	return GPIO_LINE_DIRECTION_OUT;
}

static int bu9xlcd_gpio_direction_input(struct gpio_chip *gc, unsigned int offset)
{
	return -EINVAL;
}

/* After an error the caller frees the line, so undo the change rather than let it be retried. */
static int bu9xlcd_gpio_direction_output(struct gpio_chip *gc, unsigned int offset, int value)
{
	return bu9xlcd_set_levels(gpiochip_get_data(gc), BIT(offset), value ? U16_MAX : 0,
				  BU9XLCD_UNDO);
}

static int bu9xlcd_gpio_get(struct gpio_chip *gc, unsigned int offset)
{
	struct bu9xlcd_state state;

	bu9xlcd_get_state(gpiochip_get_data(gc), &state);

	return !!(state.high & BIT(offset));
}

static BU9XLCD_GPIO_SET_RESULT bu9xlcd_gpio_set(struct gpio_chip *gc, unsigned int offset,
						int value)
{
	return bu9xlcd_gpio_set_result(bu9xlcd_set_levels(gpiochip_get_data(gc), BIT(offset),
							  value ? U16_MAX : 0, BU9XLCD_KEEP));
}

static BU9XLCD_GPIO_SET_RESULT bu9xlcd_gpio_set_multiple(struct gpio_chip *gc,
							 unsigned long *mask,
							 unsigned long *bits)
{
	return bu9xlcd_gpio_set_result(bu9xlcd_set_levels(gpiochip_get_data(gc), *mask, *bits,
							  BU9XLCD_KEEP));
}

/* Each name starts with the display's, since gpiolib wants names to be unique. */
static int bu9xlcd_gpio_name_lines(struct bu9xlcd *lcd, struct gpio_chip *gc)
{
	struct bu9xlcd_gpio_names *names;
	unsigned int i;

	if (device_property_present(lcd->dev, "gpio-line-names"))
		return 0;

	names = devm_kzalloc(lcd->dev, sizeof(*names), GFP_KERNEL);
	if (!names)
		return -ENOMEM;

	for (i = 0; i < lcd->board.outputs; i++) {
		scnprintf(names->text[i], sizeof(names->text[i]), "%s-P%u",
			  seglcd_name(lcd->glass), i + 1);
		names->lines[i] = names->text[i];
	}
	gc->names = names->lines;

	return 0;
}

int bu9xlcd_gpio_register(struct bu9xlcd *lcd)
{
	struct gpio_chip *gc;
	int ret;

	gc = devm_kzalloc(lcd->dev, sizeof(*gc), GFP_KERNEL);
	if (!gc)
		return -ENOMEM;

	gc->label = seglcd_name(lcd->glass);
	gc->parent = lcd->dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = lcd->board.outputs;
	gc->can_sleep = true;
	gc->request = bu9xlcd_gpio_request;
	gc->free = bu9xlcd_gpio_free;
	gc->get_direction = bu9xlcd_gpio_get_direction;
	gc->direction_input = bu9xlcd_gpio_direction_input;
	gc->direction_output = bu9xlcd_gpio_direction_output;
	gc->get = bu9xlcd_gpio_get;
	gc->set = bu9xlcd_gpio_set;
	gc->set_multiple = bu9xlcd_gpio_set_multiple;

	ret = bu9xlcd_gpio_name_lines(lcd, gc);
	if (ret)
		return ret;

	return bu9xlcd_gpiochip_add(lcd->dev, gc, lcd);
}
