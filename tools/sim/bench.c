// SPDX-License-Identifier: GPL-2.0-only
/* Plugs parts of the device tree in and out, so that one boot tries many boards. */

#include <linux/device/driver.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/xarray.h>

#include "module.h"

/* The platform devices of the benches that are plugged. */
static DEFINE_XARRAY_ALLOC(sim_benches);
/* Held while a bench comes or goes. */
static DEFINE_MUTEX(sim_benches_lock);

static void sim_bench_destroy(struct platform_device *bench)
{
	of_platform_depopulate(&bench->dev);
	of_platform_device_destroy(&bench->dev, NULL);
}

static int sim_bench_plug(struct device_node *np)
{
	struct platform_device *bench;
	u32 id;
	int ret;

	if (of_node_check_flag(np, OF_POPULATED))
		return -EBUSY;

	bench = of_platform_device_create(np, NULL, NULL);
	if (!bench)
		return -ENODEV;

	ret = of_platform_default_populate(np, NULL, &bench->dev);
	if (!ret)
		ret = xa_alloc(&sim_benches, &id, bench, xa_limit_32b, GFP_KERNEL);
	if (ret)
		sim_bench_destroy(bench);

	return ret;
}

static int sim_bench_unplug(struct device_node *np)
{
	struct platform_device *bench;
	unsigned long id;

	xa_for_each(&sim_benches, id, bench) {
		if (bench->dev.of_node == np) {
			sim_bench_destroy(xa_erase(&sim_benches, id));
			return 0;
		}
	}

	return -ENODEV;
}

static int sim_bench_apply(const char *path, int (*action)(struct device_node *np))
{
	struct device_node *np = of_find_node_by_path(path);
	int ret;

	if (!np)
		return -ENOENT;

	mutex_lock(&sim_benches_lock);
	ret = action(np);
	mutex_unlock(&sim_benches_lock);
	of_node_put(np);

	/* Let deferred probes settle, so that a test need not poll for them. */
	wait_for_device_probe();

	return ret;
}

static int sim_plug_store(void *unused, char *path)
{
	return sim_bench_apply(path, sim_bench_plug);
}

static int sim_unplug_store(void *unused, char *path)
{
	return sim_bench_apply(path, sim_bench_unplug);
}

static const struct sim_file sim_bench_files[] = {
	{ "plug", NULL, sim_plug_store },
	{ "unplug", NULL, sim_unplug_store },
	{ }
};

int sim_bench_init(struct device *dev)
{
	return sim_files_add(dev, NULL, sim_bench_files, NULL, NULL);
}

/* Call this once the files are gone. */
void sim_bench_unplug_all(void)
{
	struct platform_device *bench;
	unsigned long id;

	xa_for_each(&sim_benches, id, bench)
		sim_bench_destroy(bench);
	xa_destroy(&sim_benches);
}
