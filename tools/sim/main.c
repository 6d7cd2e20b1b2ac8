// SPDX-License-Identifier: GPL-2.0-only
/*
 * ROHM's LCD segment chips in software, for tools/seglcd-sim and the tests.
 * See Documentation/development/simulator.rst.
 */

#include <linux/debugfs.h>
#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/module.h>
#include <linux/pm.h>

#include "module.h"

#define SIM_CONTROL_NAME	"bu9xsim-control"

struct dentry *sim_root;

/* Owns the top-level files, and tells the alarm when devices are asleep. */
static struct platform_device *sim_control;

static int sim_control_probe(struct platform_device *pdev)
{
	int ret;

	ret = sim_wake_init(&pdev->dev);
	if (ret)
		return ret;

	return sim_bench_init(&pdev->dev);
}

static const struct dev_pm_ops sim_control_pm = {
	.suspend_noirq = sim_wake_suspend,
	.resume_noirq = sim_wake_resume,
};

static struct platform_driver sim_control_driver = {
	.driver = {
		.name = SIM_CONTROL_NAME,
		.pm = &sim_control_pm,
		.suppress_bind_attrs = true,
	},
	.probe = sim_control_probe,
};

static struct platform_driver * const sim_drivers[] = {
	&sim_control_driver,
	&sim_chip_driver,
	&sim_spi_driver,
};

static int __init sim_init(void)
{
	int ret;

	sim_root = debugfs_create_dir("bu9xsim", NULL);
	if (IS_ERR(sim_root))
		return PTR_ERR(sim_root);

	ret = platform_register_drivers(sim_drivers, ARRAY_SIZE(sim_drivers));
	if (ret)
		goto remove_root;

	sim_control = platform_device_register_simple(SIM_CONTROL_NAME,
						      PLATFORM_DEVID_NONE, NULL, 0);
	ret = PTR_ERR_OR_ZERO(sim_control);
	if (!ret)
		return 0;

	platform_unregister_drivers(sim_drivers, ARRAY_SIZE(sim_drivers));
remove_root:
	debugfs_remove(sim_root);

	return ret;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	platform_device_unregister(sim_control);
	sim_bench_unplug_all();
	platform_unregister_drivers(sim_drivers, ARRAY_SIZE(sim_drivers));
	debugfs_remove(sim_root);
}
module_exit(sim_exit);

MODULE_DESCRIPTION("Simulated ROHM LCD segment chips");
MODULE_LICENSE("GPL");
