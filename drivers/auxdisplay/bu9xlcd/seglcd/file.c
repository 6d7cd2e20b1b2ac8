// SPDX-License-Identifier: GPL-2.0-only
/* /dev/seglcdN: the image as a file. */

#include <linux/device.h>
#include <linux/fs.h>
#include <linux/init.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/uaccess.h>
#include <linux/xarray.h>

#include "internal.h"

static unsigned int seglcd_major;

/*
 * The registered glasses, by minor. A cdev for each would not do: an inode remembers
 * its cdev, and would go on opening the old glass after a rebind.
 */
static DEFINE_XARRAY(seglcd_minors);

static int seglcd_open(struct inode *inode, struct file *file)
{
	struct seglcd *lcd;

	xa_lock(&seglcd_minors);
	lcd = xa_load(&seglcd_minors, iminor(inode));
	if (lcd)
		get_device(&lcd->dev);
	xa_unlock(&seglcd_minors);

	file->private_data = lcd;

	return lcd ? 0 : -ENXIO;
}

static int seglcd_close(struct inode *inode, struct file *file)
{
	struct seglcd *lcd = file->private_data;

	put_device(&lcd->dev);

	return 0;
}

static ssize_t seglcd_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct seglcd *lcd = file->private_data;
	u8 image[SEGLCD_MAX_PINS];

	if (READ_ONCE(lcd->gone))
		return -ENODEV;

	seglcd_lock(lcd);
	memcpy(image, lcd->image, sizeof(image));
	seglcd_unlock(lcd);

	return simple_read_from_buffer(buf, count, pos, image, lcd->glass.pins);
}

static ssize_t seglcd_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	struct seglcd *lcd = file->private_data;
	size_t size = lcd->glass.pins;
	u8 bytes[SEGLCD_MAX_PINS];
	int ret;

	if (READ_ONCE(lcd->gone))
		return -ENODEV;
	if (!count)
		return 0;
	if (*pos >= size)
		return -ENOSPC;

	count = min3(count, size - (size_t)*pos, sizeof(bytes));
	if (copy_from_user(bytes, buf, count))
		return -EFAULT;

	ret = seglcd_write_image(lcd, bytes, *pos, count);
	if (ret)
		return ret;

	*pos += count;

	return count;
}

static loff_t seglcd_llseek(struct file *file, loff_t offset, int whence)
{
	struct seglcd *lcd = file->private_data;

	if (READ_ONCE(lcd->gone))
		return -ENODEV;

	return fixed_size_llseek(file, offset, whence, lcd->glass.pins);
}

static const struct file_operations seglcd_fops = {
	.owner = THIS_MODULE,
	.open = seglcd_open,
	.release = seglcd_close,
	.read = seglcd_read,
	.write = seglcd_write,
	.llseek = seglcd_llseek,
};

/* Adds the class device, and with it the device file. */
int seglcd_file_add(struct seglcd *lcd)
{
	int ret;

	ret = xa_insert(&seglcd_minors, lcd->number, lcd, GFP_KERNEL);
	if (ret)
		return ret;

	lcd->dev.devt = MKDEV(seglcd_major, lcd->number);
	ret = device_add(&lcd->dev);
	if (ret)
		xa_erase(&seglcd_minors, lcd->number);

	return ret;
}

void seglcd_file_remove(struct seglcd *lcd)
{
	device_del(&lcd->dev);
	xa_erase(&seglcd_minors, lcd->number);
}

int __init seglcd_file_init(void)
{
	int ret = __register_chrdev(0, 0, SEGLCD_MINORS, "seglcd", &seglcd_fops);

	if (ret < 0)
		return ret;

	seglcd_major = ret;

	return 0;
}

void seglcd_file_exit(void)
{
	__unregister_chrdev(seglcd_major, 0, SEGLCD_MINORS, "seglcd");
}
