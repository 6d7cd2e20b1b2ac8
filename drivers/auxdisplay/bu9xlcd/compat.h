/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Every difference between kernels. Stable branches backport interfaces, so the
 * Makefile sets BU9XLCD_HAVE_* from what the headers hold, not from a version.
 */
#ifndef BU9XLCD_COMPAT_H
#define BU9XLCD_COMPAT_H

#include <linux/device.h>
#include <linux/err.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/pwm.h>
#include <linux/spi/spi.h>

#ifndef BU9XLCD_HAVE_SPI_GET_CSGPIOD
static inline struct gpio_desc *spi_get_csgpiod(const struct spi_device *spi, u8 idx)
{
	return spi->cs_gpiod;
}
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

#ifdef BU9XLCD_HAVE_PWMCHIP_OWNER
#define BU9XLCD_PWM_OPS_OWNER
#else
#define BU9XLCD_PWM_OPS_OWNER		.owner = THIS_MODULE,
#endif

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
