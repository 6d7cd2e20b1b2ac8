// SPDX-License-Identifier: GPL-2.0-only
/*
 * Applies a device tree overlay at run time, for the tests. Write a whole .dtbo to
 * debugfs's bu9xsim-overlay, in one call. Closing the file removes the overlay.
 */

#include <linux/debugfs.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/slab.h>
#include <linux/string.h>

static struct dentry *sim_overlay_file;

static ssize_t sim_overlay_write(struct file *file, const char __user *buf, size_t count,
				 loff_t *pos)
{
	int ret, id = 0;
	void *fdt;

	if (file->private_data)
		return -EBUSY;

	fdt = memdup_user(buf, count);
	if (IS_ERR(fdt))
		return PTR_ERR(fdt);

#ifdef SIM_HAVE_OVERLAY_BASE
	ret = of_overlay_fdt_apply(fdt, count, &id, NULL);
#else
	ret = of_overlay_fdt_apply(fdt, count, &id);
#endif
	kfree(fdt);

	/* An overlay that failed has to be removed too. */
	file->private_data = (void *)(long)id;

	return ret ?: count;
}

static int sim_overlay_release(struct inode *inode, struct file *file)
{
	int id = (long)file->private_data;

	return of_overlay_remove(&id);
}

static const struct file_operations sim_overlay_fops = {
	.owner = THIS_MODULE,
	.write = sim_overlay_write,
	.release = sim_overlay_release,
};

static int __init sim_overlay_init(void)
{
	sim_overlay_file = debugfs_create_file("bu9xsim-overlay", 0200, NULL, NULL,
					       &sim_overlay_fops);

	return PTR_ERR_OR_ZERO(sim_overlay_file);
}
module_init(sim_overlay_init);

static void __exit sim_overlay_exit(void)
{
	debugfs_remove(sim_overlay_file);
}
module_exit(sim_overlay_exit);

MODULE_DESCRIPTION("Applies device tree overlays for the tests of bu9xlcd");
MODULE_LICENSE("GPL");
