// SPDX-License-Identifier: GPL-2.0-only
/* The chip provides its own external clock, and so knows when that runs. */

#include <linux/clk-provider.h>
#include <linux/device.h>
#include <linux/property.h>

#include "chip.h"

struct sim_clock {
	struct clk_hw hw;
	struct sim_chip *chip;
};

static struct sim_chip *sim_clock_chip(struct clk_hw *hw)
{
	return container_of(hw, struct sim_clock, hw)->chip;
}

static void sim_clock_switch(struct sim_chip *chip, bool running)
{
	raw_spin_lock_irq(&chip->lock);
	sim_power_clock(chip, running);
	raw_spin_unlock_irq(&chip->lock);
}

static int sim_clock_prepare(struct clk_hw *hw)
{
	sim_clock_switch(sim_clock_chip(hw), true);

	return 0;
}

static void sim_clock_unprepare(struct clk_hw *hw)
{
	sim_clock_switch(sim_clock_chip(hw), false);
}

static unsigned long sim_clock_rate(struct clk_hw *hw, unsigned long parent_rate)
{
	return sim_clock_chip(hw)->clock_hz;
}

static const struct clk_ops sim_clock_ops = {
	.prepare = sim_clock_prepare,
	.unprepare = sim_clock_unprepare,
	.recalc_rate = sim_clock_rate,
};

int sim_clock_init(struct sim_chip *chip)
{
	struct device *dev = chip->dev;
	struct clk_init_data init = { .name = dev_name(dev), .ops = &sim_clock_ops };
	struct sim_clock *clock;
	int ret;

	if (!device_property_present(dev, "#clock-cells"))
		return 0;

	if (device_property_read_u32(dev, "clock-frequency", &chip->clock_hz) ||
	    !chip->clock_hz)
		return dev_err_probe(dev, -EINVAL, "#clock-cells needs clock-frequency\n");

	clock = devm_kzalloc(dev, sizeof(*clock), GFP_KERNEL);
	if (!clock)
		return -ENOMEM;

	clock->chip = chip;
	clock->hw.init = &init;
	ret = devm_clk_hw_register(dev, &clock->hw);
	if (ret)
		return ret;

	return devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, &clock->hw);
}
