// SPDX-License-Identifier: GPL-2.0-only
/* The chip's pins as GPIO lines. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/gpio/driver.h>
#include <linux/irqdomain.h>
#include <linux/ktime.h>
#include <linux/module.h>
#include <linux/property.h>

#include "chip.h"
#include "module.h"

enum sim_line {
	SIM_SCE,
	SIM_SCL,
	SIM_SDI,
	SIM_SDO,
	SIM_INHB,
	SIM_LINES = 8,	/* the rest lead nowhere */
};

struct sim_gpio {
	struct gpio_chip gc;
	struct sim_chip *chip;
	unsigned long driven;
	unsigned long levels;
	bool timed;
	u64 fell_at;
	u8 failing[2];	/* by level, the lines that cannot be set to it */
};

/* Real time is all that GPIO lines have, so only a bench that asks is held to it. */
static void sim_gpio_time_scl(struct sim_gpio *gpio, bool level)
{
	struct sim_chip *chip = gpio->chip;
	u64 now = ktime_get_ns();

	if (!level && chip->bus.scl)
		gpio->fell_at = now;
	else if (level && !chip->bus.scl && chip->bus.phase == SIM_READ)
		sim_timing_read_low(chip, now - gpio->fell_at);
}

static int sim_gpio_get(struct gpio_chip *gc, unsigned int line)
{
	struct sim_gpio *gpio = gpiochip_get_data(gc);
	struct sim_chip *chip = gpio->chip;
	unsigned long flags;
	bool level;

	if (line != SIM_SDO)
		return test_bit(line, &gpio->levels);

	raw_spin_lock_irqsave(&chip->lock, flags);
	if (chip->keys.scanning)
		sim_keys_poll(chip, ktime_get_ns());
	level = sim_bus_sdo(chip);
	raw_spin_unlock_irqrestore(&chip->lock, flags);

	return level;
}

static int sim_gpio_set(struct gpio_chip *gc, unsigned int line, int level)
{
	struct sim_gpio *gpio = gpiochip_get_data(gc);
	struct sim_chip *chip = gpio->chip;
	unsigned long flags;

	if (READ_ONCE(gpio->failing[!!level]) & BIT(line))
		return -EIO;

	raw_spin_lock_irqsave(&chip->lock, flags);
	__assign_bit(line, &gpio->levels, level);
	if (line == SIM_SCL && gpio->timed)
		sim_gpio_time_scl(gpio, level);

	if (line == SIM_SCE)
		sim_bus_sce(chip, level);
	else if (line == SIM_SCL)
		sim_bus_scl(chip, level);
	else if (line == SIM_SDI)
		chip->bus.sdi = level;
	else if (line == SIM_INHB)
		sim_power_inhb(chip, level);
	raw_spin_unlock_irqrestore(&chip->lock, flags);

	return 0;
}

/* Before Linux 6.17 the callback returns nothing. */
static void sim_gpio_set_void(struct gpio_chip *gc, unsigned int line, int level)
{
	sim_gpio_set(gc, line, level);
}

static int sim_gpio_get_direction(struct gpio_chip *gc, unsigned int line)
{
	struct sim_gpio *gpio = gpiochip_get_data(gc);

	return test_bit(line, &gpio->driven) ? GPIO_LINE_DIRECTION_OUT :
					       GPIO_LINE_DIRECTION_IN;
}

static int sim_gpio_input(struct gpio_chip *gc, unsigned int line)
{
	struct sim_gpio *gpio = gpiochip_get_data(gc);

	clear_bit(line, &gpio->driven);

	return 0;
}

static int sim_gpio_output(struct gpio_chip *gc, unsigned int line, int level)
{
	struct sim_gpio *gpio = gpiochip_get_data(gc);

	if (line == SIM_SDO)
		return -EINVAL;

	set_bit(line, &gpio->driven);

	return sim_gpio_set(gc, line, level);
}

static int sim_gpio_to_irq(struct gpio_chip *gc, unsigned int line)
{
	struct sim_gpio *gpio = gpiochip_get_data(gc);

	if (line != SIM_SDO)
		return -ENXIO;

	return irq_create_mapping(gpio->chip->irq.domain, 0) ?: -ENXIO;
}

/* Takes "LINE LEVEL", a write that is to fail as on an expander; or nothing, for none. */
static int sim_gpio_store_fail(void *owner, char *text)
{
	struct sim_gpio *gpio = owner;
	u8 failing[2] = { };
	bool level;
	u8 line;

	if (*text) {
		if (kstrtou8(sim_next_word(&text), 10, &line) || line >= SIM_LINES ||
		    kstrtobool(text, &level))
			return -EINVAL;

		failing[level] = BIT(line);
	}
	WRITE_ONCE(gpio->failing[0], failing[0]);
	WRITE_ONCE(gpio->failing[1], failing[1]);

	return 0;
}

static const struct sim_file sim_gpio_files[] = {
	{ .name = "fail", .store = sim_gpio_store_fail },
	{ }
};

int sim_gpio_init(struct sim_chip *chip)
{
	struct sim_gpio *gpio;
	struct gpio_chip *gc;
	const char *folder;
	int ret;

	gpio = devm_kzalloc(chip->dev, sizeof(*gpio), GFP_KERNEL);
	folder = devm_kasprintf(chip->dev, GFP_KERNEL, "%s-gpio", chip->label);
	if (!gpio || !folder)
		return -ENOMEM;

	ret = sim_files_add(chip->dev, folder, sim_gpio_files, gpio, NULL);
	if (ret)
		return ret;

	gpio->chip = chip;
	gpio->timed = device_property_present(chip->dev, "times-gpio-reads");
	gc = &gpio->gc;
	gc->label = chip->label;
	gc->parent = chip->dev;
	gc->owner = THIS_MODULE;
	gc->base = -1;
	gc->ngpio = SIM_LINES;
	gc->get = sim_gpio_get;
	gc->set = __builtin_choose_expr(__same_type(gc->set, &sim_gpio_set),
					sim_gpio_set, sim_gpio_set_void);
	gc->get_direction = sim_gpio_get_direction;
	gc->direction_input = sim_gpio_input;
	gc->direction_output = sim_gpio_output;
	gc->to_irq = sim_gpio_to_irq;

	return devm_gpiochip_add_data(chip->dev, gc, gpio);
}
