// SPDX-License-Identifier: GPL-2.0-only
/* The files that every glass has in /sys/class/seglcd/seglcdN; see Documentation/ABI. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/mutex.h>
#include <linux/sysfs.h>

#include "internal.h"
#include "text.h"

static ssize_t segments_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd *lcd = to_seglcd(dev);
	unsigned int i;
	int length = 0;

	mutex_lock(&lcd->lock);
	for (i = 0; i < lcd->glass.pins; i++)
		length += sysfs_emit_at(buf, length, "%02x", lcd->image[i]);
	mutex_unlock(&lcd->lock);

	return length + sysfs_emit_at(buf, length, "\n");
}

static ssize_t segments_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct seglcd *lcd = to_seglcd(dev);
	size_t pins = lcd->glass.pins;
	u8 image[SEGLCD_MAX_PINS];
	int ret;

	/* sysfs cuts a longer write short, and the rest would come as another image. */
	if (count >= PAGE_SIZE || seglcd_image_parse(buf, count, image, pins))
		return -EINVAL;

	ret = seglcd_write_image(lcd, image, 0, pins);

	return ret ?: count;
}
static DEVICE_ATTR_RW(segments);

static ssize_t segment_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct seglcd *lcd = to_seglcd(dev);
	struct seglcd_segment segment;
	bool on;
	int ret;

	if (count >= PAGE_SIZE ||
	    seglcd_segment_parse(lcd->mask, lcd->glass.pins, buf, count, &segment, &on))
		return -EINVAL;

	mutex_lock(&lcd->lock);
	seglcd_image_set(lcd->image, segment, on);
	ret = seglcd_show(lcd);
	mutex_unlock(&lcd->lock);

	return ret ?: count;
}
static DEVICE_ATTR_WO(segment);

static ssize_t enable_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_seglcd(dev)->enable));
}

static ssize_t enable_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct seglcd *lcd = to_seglcd(dev);
	unsigned int enable;
	int ret;

	if (kstrtouint(buf, 10, &enable) || enable > 1)
		return -EINVAL;

	mutex_lock(&lcd->lock);
	if (lcd->enable != enable) {
		WRITE_ONCE(lcd->enable, enable);
		seglcd_restart_animation(lcd);
	}
	ret = seglcd_show(lcd);
	mutex_unlock(&lcd->lock);

	return ret ?: count;
}
static DEVICE_ATTR_RW(enable);

static ssize_t num_pins_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_seglcd(dev)->glass.pins);
}
static DEVICE_ATTR_RO(num_pins);

static ssize_t num_commons_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_seglcd(dev)->glass.commons);
}
static DEVICE_ATTR_RO(num_commons);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_seglcd(dev)->label);
}
static DEVICE_ATTR_RO(label);

static struct attribute *seglcd_attrs[] = {
	&dev_attr_enable.attr,
	&dev_attr_label.attr,
	&dev_attr_num_commons.attr,
	&dev_attr_num_pins.attr,
	&dev_attr_segment.attr,
	&dev_attr_segments.attr,
	NULL
};

static umode_t seglcd_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	if (attr == &dev_attr_label.attr && !to_seglcd(kobj_to_dev(kobj))->label)
		return 0;

	return attr->mode;
}

const struct attribute_group seglcd_group = {
	.is_visible = seglcd_is_visible,
	.attrs = seglcd_attrs,
};
