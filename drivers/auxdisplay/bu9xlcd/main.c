// SPDX-License-Identifier: GPL-2.0-only
/* ROHM BU97520 and related LCD segment drivers: probe and power management. */

#include <linux/device.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/property.h>
#include <linux/seglcd.h>
#include <linux/spi/spi.h>

#include "bu9xlcd.h"
#include "core/layout.h"
#include "core/speed.h"
#include "ids.h"
#include "version.h"

static int bu9xlcd_show(void *lcd, const u8 *image, bool enable)
{
	return bu9xlcd_set_image(lcd, image, enable);
}

static const char *bu9xlcd_pin_use(void *context, u32 pin)
{
	const struct bu9xlcd *lcd = context;

	return bu9xlcd_role_name(bu9xlcd_pin_role(&lcd->board, pin));
}

static int bu9xlcd_create_glass(struct bu9xlcd *lcd)
{
	u8 mask[BU9XLCD_MAX_PINS];
	const struct seglcd_glass glass = {
		.pins = lcd->board.chip->pins,
		.commons = lcd->board.commons,
		.mask = mask,
		.show = bu9xlcd_show,
		.pin_use = bu9xlcd_pin_use,
		.group = &bu9xlcd_group,
		.context = lcd,
	};

	bu9xlcd_segment_mask(&lcd->board, mask);
	lcd->glass = devm_seglcd_create(lcd->dev, &glass);

	return PTR_ERR_OR_ZERO(lcd->glass);
}

/* Reads and checks the device tree. Nothing is sent to the chip yet. */
static int bu9xlcd_describe(struct bu9xlcd *lcd, struct spi_device *spi)
{
	int ret;

	lcd->board.part = device_get_match_data(&spi->dev);
	if (!lcd->board.part)
		return dev_err_probe(&spi->dev, -ENODEV, "compatible: names no known part\n");

	lcd->board.chip = lcd->board.part->chip;
	ret = bu9xlcd_core_init(lcd);
	if (ret)
		return ret;

	ret = bu9xlcd_read_properties(lcd);
	if (ret)
		return ret;

	ret = bu9xlcd_load_layout(&spi->dev, &lcd->board);
	if (ret)
		return ret;

	ret = bu9xlcd_create_glass(lcd);
	if (ret)
		return ret;

	ret = bu9xlcd_bus_init(&lcd->bus, spi, lcd->board.chip);
	if (ret)
		return ret;

	ret = bu9xlcd_speed_init(spi);
	if (ret)
		return ret;

	if (bu9xlcd_wants(lcd, "linux,keymap", IS_REACHABLE(CONFIG_INPUT), "INPUT"))
		return bu9xlcd_keys_init(lcd);

	return 0;
}

static int bu9xlcd_register(struct bu9xlcd *lcd)
{
	int ret;

	if (bu9xlcd_wants(lcd, "gpio-controller", IS_ENABLED(CONFIG_GPIOLIB), "GPIOLIB")) {
		ret = bu9xlcd_gpio_register(lcd);
		if (ret)
			return ret;
	}

	if (bu9xlcd_wants(lcd, "#pwm-cells", IS_ENABLED(CONFIG_PWM), "PWM")) {
		ret = bu9xlcd_pwm_register(lcd);
		if (ret)
			return ret;
	}

	if (lcd->keys) {
		ret = bu9xlcd_keys_register(lcd->keys);
		if (ret)
			return ret;
	}

	ret = bu9xlcd_debugfs_register(lcd);
	if (ret)
		return ret;

	return devm_seglcd_register(lcd->glass);
}

static int bu9xlcd_probe(struct spi_device *spi)
{
	struct bu9xlcd *lcd;
	int ret;

	lcd = devm_kzalloc(&spi->dev, sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	lcd->dev = &spi->dev;
	spi_set_drvdata(spi, lcd);

	ret = bu9xlcd_describe(lcd, spi);
	if (ret)
		return ret;

	ret = bu9xlcd_core_start(lcd);
	if (ret)
		return ret;

	ret = bu9xlcd_register(lcd);
	if (ret)
		return ret;

	bu9xlcd_warn_if_inferred(&spi->dev, &lcd->board);

	return 0;
}

static void bu9xlcd_shutdown(struct spi_device *spi)
{
	struct bu9xlcd *lcd = spi_get_drvdata(spi);

	if (lcd->keys)
		bu9xlcd_keys_suspend(lcd->keys, false);
	bu9xlcd_core_shutdown(lcd);
}

static int bu9xlcd_suspend(struct device *dev)
{
	struct bu9xlcd *lcd = dev_get_drvdata(dev);
	bool wake = device_may_wakeup(dev);
	int ret;

	seglcd_end_hold(lcd->glass);
	if (lcd->keys)
		bu9xlcd_keys_suspend(lcd->keys, wake);

	ret = bu9xlcd_core_suspend(lcd, wake);
	if (ret && lcd->keys)
		bu9xlcd_keys_resume(lcd->keys);

	return ret;
}

static int bu9xlcd_resume(struct device *dev)
{
	struct bu9xlcd *lcd = dev_get_drvdata(dev);
	int ret;

	ret = bu9xlcd_core_resume(lcd);
	if (lcd->keys)
		bu9xlcd_keys_resume(lcd->keys);

	return ret;
}

static DEFINE_SIMPLE_DEV_PM_OPS(bu9xlcd_pm, bu9xlcd_suspend, bu9xlcd_resume);

MODULE_DEVICE_TABLE(of, bu9xlcd_of_match);
MODULE_DEVICE_TABLE(spi, bu9xlcd_spi_ids);

static struct spi_driver bu9xlcd_driver = {
	.driver = {
		.name = "bu9xlcd",
		.of_match_table = bu9xlcd_of_match,
		.pm = pm_sleep_ptr(&bu9xlcd_pm),
	},
	.id_table = bu9xlcd_spi_ids,
	.probe = bu9xlcd_probe,
	.shutdown = bu9xlcd_shutdown,
};

static int __init bu9xlcd_init(void)
{
	int ret;

	ret = seglcd_class_init();
	if (ret)
		return ret;

	bu9xlcd_debugfs_init();
	ret = spi_register_driver(&bu9xlcd_driver);
	if (ret) {
		bu9xlcd_debugfs_exit();
		seglcd_class_exit();
	}

	return ret;
}
module_init(bu9xlcd_init);

static void __exit bu9xlcd_exit(void)
{
	spi_unregister_driver(&bu9xlcd_driver);
	bu9xlcd_debugfs_exit();
	seglcd_class_exit();
}
module_exit(bu9xlcd_exit);

MODULE_DESCRIPTION("ROHM BU97520 and related LCD segment drivers");
MODULE_LICENSE("GPL");
MODULE_VERSION(BU9XLCD_VERSION);
