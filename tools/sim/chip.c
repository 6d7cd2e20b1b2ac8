// SPDX-License-Identifier: GPL-2.0-only
/* The platform driver that makes a chip from its device tree node. */

#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include "chip.h"
#include "module.h"

/* A fixed seed, so that a failure caused by garbage comes back on a rerun. */
#define SIM_NOISE_SEED	97520

static LIST_HEAD(sim_chips);
/* Guards sim_chips. A chip's own lock nests inside. */
static DEFINE_RAW_SPINLOCK(sim_chips_lock);

/* The caller needs a device link to the chip to keep it bound. */
struct sim_chip *sim_chip_find(const struct device_node *np)
{
	struct sim_chip *chip, *found = NULL;

	raw_spin_lock_irq(&sim_chips_lock);
	list_for_each_entry(chip, &sim_chips, node)
		if (chip->dev->of_node == np)
			found = chip;
	raw_spin_unlock_irq(&sim_chips_lock);

	return found;
}

void sim_chips_snapshot(void)
{
	struct sim_chip *chip;
	unsigned long flags;

	raw_spin_lock_irqsave(&sim_chips_lock, flags);
	list_for_each_entry(chip, &sim_chips, node) {
		raw_spin_lock(&chip->lock);
		sim_view_state(chip, chip->journal.asleep);
		raw_spin_unlock(&chip->lock);
	}
	raw_spin_unlock_irqrestore(&sim_chips_lock, flags);
}

static void sim_chip_unlist(void *data)
{
	struct sim_chip *chip = data;

	raw_spin_lock_irq(&sim_chips_lock);
	list_del(&chip->node);
	raw_spin_unlock_irq(&sim_chips_lock);
}

static int sim_chip_list(struct sim_chip *chip)
{
	raw_spin_lock_irq(&sim_chips_lock);
	list_add_tail(&chip->node, &sim_chips);
	raw_spin_unlock_irq(&sim_chips_lock);

	return devm_add_action_or_reset(chip->dev, sim_chip_unlist, chip);
}

static int sim_chip_parse_supply(struct sim_chip *chip)
{
	struct device_node *vdd = of_get_child_by_name(chip->dev->of_node, "vdd");
	u32 max_uv = 0;

	/* Without regulators a consumer takes its supply to be on for good. */
	chip->powered = !vdd || !IS_ENABLED(CONFIG_REGULATOR);
	if (!vdd) {
		device_property_read_u32(chip->dev, "vdd-microvolt", &chip->vdd_uv);
		return 0;
	}

	of_property_read_u32(vdd, "regulator-min-microvolt", &chip->vdd_uv);
	of_property_read_u32(vdd, "regulator-max-microvolt", &max_uv);
	of_node_put(vdd);
	if (!max_uv || max_uv != chip->vdd_uv)
		return dev_err_probe(chip->dev, -EINVAL, "vdd needs one fixed voltage\n");

	return 0;
}

static int sim_chip_parse(struct sim_chip *chip)
{
	const struct sim_package *package;
	struct device *dev = chip->dev;
	const char *name;

	if (device_property_read_string(dev, "label", &chip->label) ||
	    device_property_read_string(dev, "part", &name))
		return dev_err_probe(dev, -EINVAL, "label and part are required\n");

	package = sim_package_find(name);
	if (!package)
		return dev_err_probe(dev, -EINVAL, "part: %s is unknown\n", name);

	chip->part = sim_layout_apply(dev, package->part);
	if (IS_ERR(chip->part))
		return PTR_ERR(chip->part);

	chip->absent = package->absent;
	chip->osc.hz = chip->part->osc_khz * 1000;
	chip->rise_us = SIM_MIN_RAMP_US;

	chip->inhb_wired = device_property_present(dev, "inhb-wired");
	chip->inhb = !chip->inhb_wired;
	if (chip->inhb_wired && !chip->part->has_inhb)
		return dev_err_probe(dev, -EINVAL, "inhb-wired: %s has no INHb\n", name);

	return sim_chip_parse_supply(chip);
}

/* In this order, so that devres removes each face before those it uses. */
static int (* const sim_chip_steps[])(struct sim_chip *chip) = {
	sim_journal_init,
	sim_wires_init,
	sim_irq_init,
	sim_saving_init,
	sim_keys_init,
	sim_chip_files_init,
#ifdef CONFIG_REGULATOR
	sim_supply_init,
#endif
#ifdef CONFIG_COMMON_CLK
	sim_clock_init,
#endif
#ifdef CONFIG_GPIOLIB
	sim_gpio_init,
#endif
	sim_chip_list,
};

static int sim_chip_probe(struct platform_device *pdev)
{
	struct sim_chip *chip;
	unsigned int i;
	int ret;

	chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->dev = &pdev->dev;
	ret = sim_chip_parse(chip);
	if (ret)
		return ret;

	raw_spin_lock_init(&chip->lock);
	prandom_seed_state(&chip->noise, SIM_NOISE_SEED);
	sim_frame_reset(chip);
	sim_log_enable(chip, true);
	platform_set_drvdata(pdev, chip);

	for (i = 0; i < ARRAY_SIZE(sim_chip_steps); i++) {
		ret = sim_chip_steps[i](chip);
		if (ret)
			return ret;
	}

	return 0;
}

static void sim_chip_shutdown(struct platform_device *pdev)
{
	if (of_property_read_bool(pdev->dev.of_node, "report-shutdown"))
		sim_view_at_shutdown(platform_get_drvdata(pdev));
}

/* The chip suspends after the devices that use its pins. */
static int sim_chip_suspend(struct device *dev)
{
	struct sim_chip *chip = dev_get_drvdata(dev);

	raw_spin_lock_irq(&chip->lock);
	sim_power_suspend(chip);
	raw_spin_unlock_irq(&chip->lock);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(sim_chip_pm, sim_chip_suspend, NULL);

static const struct of_device_id sim_chip_of_match[] = {
	{ .compatible = "test,bu9xsim" },
	{ }
};

struct platform_driver sim_chip_driver = {
	.driver = {
		.name = "bu9xsim",
		.of_match_table = sim_chip_of_match,
		.pm = pm_sleep_ptr(&sim_chip_pm),
	},
	.probe = sim_chip_probe,
	.shutdown = sim_chip_shutdown,
};
