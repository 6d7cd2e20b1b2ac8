// SPDX-License-Identifier: GPL-2.0-only
/* Plugs parts of the device tree in and out, so that one boot tries many boards. */

#include <linux/device/driver.h>
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/slab.h>

#include "module.h"

struct sim_bench {
	struct list_head node;
	struct platform_device *pdev;
};

static LIST_HEAD(sim_benches);
/* Guards sim_benches, and is held while a bench comes or goes. */
static DEFINE_MUTEX(sim_benches_lock);

static void sim_bench_destroy(struct sim_bench *bench)
{
	of_platform_depopulate(&bench->pdev->dev);
	of_platform_device_destroy(&bench->pdev->dev, NULL);
	list_del(&bench->node);
	kfree(bench);
}

static int sim_bench_plug(struct device_node *np)
{
	struct sim_bench *bench;
	int ret;

	if (of_node_check_flag(np, OF_POPULATED))
		return -EBUSY;

	bench = kzalloc(sizeof(*bench), GFP_KERNEL);
	if (!bench)
		return -ENOMEM;

	bench->pdev = of_platform_device_create(np, NULL, NULL);
	if (!bench->pdev) {
		kfree(bench);
		return -ENODEV;
	}
	list_add(&bench->node, &sim_benches);

	ret = of_platform_default_populate(np, NULL, &bench->pdev->dev);
	if (ret)
		sim_bench_destroy(bench);

	return ret;
}

static int sim_bench_unplug(struct device_node *np)
{
	struct sim_bench *bench;

	list_for_each_entry(bench, &sim_benches, node) {
		if (bench->pdev->dev.of_node == np) {
			sim_bench_destroy(bench);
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
	struct sim_bench *bench, *next;

	list_for_each_entry_safe(bench, next, &sim_benches, node)
		sim_bench_destroy(bench);
}
