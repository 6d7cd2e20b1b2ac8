/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All differences between kernel versions are handled here. Stable branches backport
 * interfaces, so the Makefile sets BU9XLCD_HAVE_* by searching the headers.
 */
#ifndef BU9XLCD_COMPAT_H
#define BU9XLCD_COMPAT_H

#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/pwm.h>
#include <linux/spi/spi.h>

#ifndef BU9XLCD_HAVE_SPI_GET_CSGPIOD
static inline struct gpio_desc *spi_get_csgpiod(const struct spi_device *spi, u8 idx)
{
	return spi->cs_gpiod;
}
#endif

#ifndef SPI_CONTROLLER_GPIO_SS
#define SPI_CONTROLLER_GPIO_SS		SPI_MASTER_GPIO_SS
#endif

/* spi-bcm63xx-hsspi supports cs_off from 6.3, which exported this helper for that purpose. */
#ifdef BU9XLCD_HAVE_SPI_CS_CHANGE_DELAY
#define BU9XLCD_BCM63XX_KNOWS_CS_OFF	true
#else
#define BU9XLCD_BCM63XX_KNOWS_CS_OFF	false
#endif

#ifndef BU9XLCD_HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock_id, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock_id, mode);
	timer->function = function;
}
#endif

/* Until 6.17 a GPIO's set methods could not return an error. */
#ifdef BU9XLCD_HAVE_GPIO_SET_INT
#define BU9XLCD_GPIO_SET_RESULT		int
#define bu9xlcd_gpio_set_result(ret)	(ret)
#else
#define BU9XLCD_GPIO_SET_RESULT		void
#define bu9xlcd_gpio_set_result(ret)	((void)(ret))
#endif

/* Like gpiod_set_value_cansleep(), which on older kernels returns no error. */
static inline int bu9xlcd_gpiod_set(struct gpio_desc *desc, int value)
{
#ifdef BU9XLCD_HAVE_GPIOD_SET_INT
	return gpiod_set_value_cansleep(desc, value);
#else
	gpiod_set_value_cansleep(desc, value);
	return 0;
#endif
}

#if defined(BU9XLCD_HAVE_GPIO_SRCU) || !defined(CONFIG_GPIOLIB)
#define bu9xlcd_gpiochip_add	devm_gpiochip_add_data
#else
struct bu9xlcd_line_names {
	struct device *dev;
	struct software_node node;
	struct property_entry properties[2];
};

static inline void bu9xlcd_detach_names(void *dev)
{
	device_remove_software_node(dev);
}

/*
 * When an SPI device is deleted, the SPI core detaches its software node before
 * unbinding. The GPIO device could then never drop its reference to the node.
 */
static inline void bu9xlcd_reattach_names(void *data)
{
	struct bu9xlcd_line_names *names = data;

	device_add_software_node(names->dev, &names->node);
}

/*
 * Before 6.9, gpiolib oopses on gc->names once any GPIO chip has been removed with a line
 * in use, which ours may have been before a rebind. So pass the names in a gpio-line-names
 * property instead.
 */
static inline int bu9xlcd_gpiochip_add(struct device *dev, struct gpio_chip *gc, void *data)
{
	struct bu9xlcd_line_names *names;
	int ret;

	if (!gc->names)
		return devm_gpiochip_add_data(dev, gc, data);

	names = devm_kzalloc(dev, sizeof(*names), GFP_KERNEL);
	if (!names)
		return -ENOMEM;

	names->dev = dev;
	names->node.properties = names->properties;
	names->properties[0] = PROPERTY_ENTRY_STRING_ARRAY_LEN("gpio-line-names", gc->names,
							       gc->ngpio);
	gc->names = NULL;

	ret = device_add_software_node(dev, &names->node);
	if (ret)
		return ret;

	ret = devm_add_action_or_reset(dev, bu9xlcd_detach_names, dev);
	if (ret)
		return ret;

	ret = devm_gpiochip_add_data(dev, gc, data);
	if (ret)
		return ret;

	return devm_add_action(dev, bu9xlcd_reattach_names, names);
}
#endif

#ifdef BU9XLCD_HAVE_PWMCHIP_OWNER
#define BU9XLCD_PWM_OPS_OWNER
#else
#define BU9XLCD_PWM_OPS_OWNER		.owner = THIS_MODULE,
#endif

/* Before 6.9, a PWM chip with its own of_xlate must also set the number of cells. */
static inline void bu9xlcd_pwm_set_cells(struct pwm_chip *chip, unsigned int cells)
{
#ifdef BU9XLCD_HAVE_PWM_N_CELLS
	chip->of_pwm_n_cells = cells;
#endif
}

#ifndef BU9XLCD_HAVE_PWMCHIP_ALLOC
static inline struct pwm_chip *devm_pwmchip_alloc(struct device *parent, unsigned int npwm,
						  size_t sizeof_priv)
{
	struct pwm_chip *chip = devm_kzalloc(parent, sizeof(*chip) + sizeof_priv, GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);

	chip->dev = parent;
	chip->npwm = npwm;

	return chip;
}

static inline void *pwmchip_get_drvdata(struct pwm_chip *chip)
{
	return chip + 1;
}
#endif

#endif
