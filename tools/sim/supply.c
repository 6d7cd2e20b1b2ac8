// SPDX-License-Identifier: GPL-2.0-only
/* The chip provides its own supply, and so knows when it has power. */

#include <linux/device.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/regulator/driver.h>

#include "chip.h"
#include "module.h"

struct sim_supply {
	struct regulator_desc desc;
	bool fails;
};

static int sim_supply_switch(struct regulator_dev *rdev, bool on)
{
	const struct sim_supply *supply = container_of(rdev->desc, struct sim_supply, desc);
	struct sim_chip *chip = rdev_get_drvdata(rdev);

	if (on && READ_ONCE(supply->fails))
		return -EIO;

	raw_spin_lock_irq(&chip->lock);
	sim_power_supply(chip, on);
	raw_spin_unlock_irq(&chip->lock);

	return 0;
}

static int sim_supply_enable(struct regulator_dev *rdev)
{
	return sim_supply_switch(rdev, true);
}

static int sim_supply_disable(struct regulator_dev *rdev)
{
	return sim_supply_switch(rdev, false);
}

static int sim_supply_is_enabled(struct regulator_dev *rdev)
{
	struct sim_chip *chip = rdev_get_drvdata(rdev);

	return READ_ONCE(chip->powered);
}

static int sim_supply_get_voltage(struct regulator_dev *rdev)
{
	struct sim_chip *chip = rdev_get_drvdata(rdev);

	return chip->vdd_uv;
}

static const struct regulator_ops sim_supply_ops = {
	.get_voltage = sim_supply_get_voltage,
	.enable = sim_supply_enable,
	.disable = sim_supply_disable,
	.is_enabled = sim_supply_is_enabled,
};

static int sim_supply_store_fail(void *owner, char *text)
{
	struct sim_supply *supply = owner;

	return kstrtobool(text, &supply->fails);
}

static const struct sim_file sim_supply_files[] = {
	{ .name = "fail", .store = sim_supply_store_fail },
	{ }
};

int sim_supply_init(struct sim_chip *chip)
{
	struct regulator_config config = { .dev = chip->dev, .driver_data = chip };
	struct regulator_desc *desc;
	struct sim_supply *supply;
	const char *folder;
	int ret;

	if (chip->powered)
		return 0;

	supply = devm_kzalloc(chip->dev, sizeof(*supply), GFP_KERNEL);
	folder = devm_kasprintf(chip->dev, GFP_KERNEL, "%s-vdd", chip->label);
	if (!supply || !folder)
		return -ENOMEM;

	ret = sim_files_add(chip->dev, folder, sim_supply_files, supply, NULL);
	if (ret)
		return ret;

	desc = &supply->desc;
	desc->name = chip->label;
	desc->of_match = "vdd";
	desc->type = REGULATOR_VOLTAGE;
	desc->owner = THIS_MODULE;
	desc->ops = &sim_supply_ops;

	return PTR_ERR_OR_ZERO(devm_regulator_register(chip->dev, desc, &config));
}
