// SPDX-License-Identifier: GPL-2.0-only
/* /dev/seglcdN: the image as a file. */

#include <linux/fs.h>
#include <linux/minmax.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/uaccess.h>

#include "internal.h"

static struct seglcd *seglcd_of_file(struct file *file)
{
	return container_of(file_inode(file)->i_cdev, struct seglcd, cdev);
}

static ssize_t seglcd_read(struct file *file, char __user *buf, size_t count, loff_t *pos)
{
	struct seglcd *lcd = seglcd_of_file(file);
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
	struct seglcd *lcd = seglcd_of_file(file);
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
	struct seglcd *lcd = seglcd_of_file(file);

	if (READ_ONCE(lcd->gone))
		return -ENODEV;

	return fixed_size_llseek(file, offset, whence, lcd->glass.pins);
}

const struct file_operations seglcd_fops = {
	.owner = THIS_MODULE,
	.read = seglcd_read,
	.write = seglcd_write,
	.llseek = seglcd_llseek,
};
