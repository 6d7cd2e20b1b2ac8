// SPDX-License-Identifier: GPL-2.0-only
/* The seglcd class, and /dev/seglcdN: the image as a file. */

#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/init.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "bu9xlcd.h"

#define BU9XLCD_MINORS	256

static DEFINE_IDA(bu9xlcd_minors);
static dev_t bu9xlcd_devt;

static struct class bu9xlcd_class = {
	.name = "seglcd",
};

static struct bu9xlcd *bu9xlcd_of_file(struct file *file)
{
	return container_of(file_inode(file)->i_cdev, struct bu9xlcd, cdev);
}

/* Copies the image out, unless the device has gone. */
static int bu9xlcd_snapshot(struct bu9xlcd *lcd, u8 *image)
{
	int ret;

	mutex_lock(&lcd->lock);
	ret = lcd->gone ? -ENODEV : 0;
	memcpy(image, lcd->state.image, sizeof(lcd->state.image));
	mutex_unlock(&lcd->lock);

	return ret;
}

static ssize_t bu9xlcd_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct bu9xlcd *lcd = bu9xlcd_of_file(file);
	u8 image[BU9XLCD_MAX_PINS];
	int ret;

	ret = bu9xlcd_snapshot(lcd, image);
	if (ret)
		return ret;

	return simple_read_from_buffer(buf, count, pos, image, lcd->board.chip->pins);
}

static ssize_t bu9xlcd_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct bu9xlcd *lcd = bu9xlcd_of_file(file);
	size_t size = lcd->board.chip->pins;
	u8 bytes[BU9XLCD_MAX_PINS];
	int ret;

	/* Only for the sake of the early returns: the write checks again under the lock. */
	if (READ_ONCE(lcd->gone))
		return -ENODEV;
	if (!count)
		return 0;
	if (*pos >= size)
		return -ENOSPC;

	count = min3(count, size - (size_t)*pos, sizeof(bytes));
	if (copy_from_user(bytes, buf, count))
		return -EFAULT;

	ret = bu9xlcd_write_image(lcd, bytes, *pos, count);
	if (ret)
		return ret;

	*pos += count;

	return count;
}

static loff_t bu9xlcd_llseek(struct file *file, loff_t offset, int whence)
{
	struct bu9xlcd *lcd = bu9xlcd_of_file(file);

	if (READ_ONCE(lcd->gone))
		return -ENODEV;

	return fixed_size_llseek(file, offset, whence, lcd->board.chip->pins);
}

static const struct file_operations bu9xlcd_fops = {
	.owner = THIS_MODULE,
	.read = bu9xlcd_read,
	.write = bu9xlcd_write,
	.llseek = bu9xlcd_llseek,
};

static void bu9xlcd_release(struct device *seglcd)
{
	struct bu9xlcd *lcd = to_bu9xlcd(seglcd);

	mutex_destroy(&lcd->lock);
	kfree(lcd);
}

/* The number is free at once, so a rebind gets it back even if a file is still open. */
static void bu9xlcd_put(void *data)
{
	struct bu9xlcd *lcd = data;

	ida_free(&bu9xlcd_minors, MINOR(lcd->seglcd.devt));
	put_device(&lcd->seglcd);
}

struct bu9xlcd *bu9xlcd_alloc(struct device *dev)
{
	struct bu9xlcd *lcd;
	int minor, ret;

	lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return ERR_PTR(-ENOMEM);

	minor = ida_alloc_max(&bu9xlcd_minors, BU9XLCD_MINORS - 1, GFP_KERNEL);
	if (minor < 0) {
		kfree(lcd);
		return ERR_PTR(minor);
	}

	lcd->dev = dev;
	mutex_init(&lcd->lock);
	INIT_LIST_HEAD(&lcd->fields);
	INIT_LIST_HEAD(&lcd->icons);

	device_initialize(&lcd->seglcd);
	lcd->seglcd.class = &bu9xlcd_class;
	lcd->seglcd.parent = dev;
	lcd->seglcd.devt = bu9xlcd_devt + minor;
	lcd->seglcd.release = bu9xlcd_release;

	ret = devm_add_action_or_reset(dev, bu9xlcd_put, lcd) ?:
	      dev_set_name(&lcd->seglcd, "seglcd%d", minor);

	return ret ? ERR_PTR(ret) : lcd;
}

static void bu9xlcd_display_unregister(void *data)
{
	struct bu9xlcd *lcd = data;

	cdev_device_del(&lcd->cdev, &lcd->seglcd);
}

int bu9xlcd_display_register(struct bu9xlcd *lcd)
{
	int ret;

	/* All at once, so that every file is there when udev hears of the device. */
	lcd->seglcd.groups = bu9xlcd_text_groups(lcd, &bu9xlcd_group);
	if (!lcd->seglcd.groups)
		return -ENOMEM;

	cdev_init(&lcd->cdev, &bu9xlcd_fops);
	lcd->cdev.owner = THIS_MODULE;
	ret = cdev_device_add(&lcd->cdev, &lcd->seglcd);
	if (ret)
		return ret;

	return devm_add_action_or_reset(lcd->dev, bu9xlcd_display_unregister, lcd);
}

int __init bu9xlcd_class_init(void)
{
	int ret;

	ret = alloc_chrdev_region(&bu9xlcd_devt, 0, BU9XLCD_MINORS, "seglcd");
	if (ret)
		return ret;

	ret = class_register(&bu9xlcd_class);
	if (ret)
		unregister_chrdev_region(bu9xlcd_devt, BU9XLCD_MINORS);

	return ret;
}

void bu9xlcd_class_exit(void)
{
	class_unregister(&bu9xlcd_class);
	unregister_chrdev_region(bu9xlcd_devt, BU9XLCD_MINORS);
}
