// SPDX-License-Identifier: GPL-2.0-only
/* The files that every glass has in /sys/class/seglcd/seglcdN; see Documentation/ABI. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/sysfs.h>

#include "internal.h"
#include "text.h"

#define SEGLCD_MAX_HOLD_MS	10000

static ssize_t segments_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd *lcd = to_seglcd(dev);
	unsigned int i;
	int length = 0;

	seglcd_lock(lcd);
	for (i = 0; i < lcd->glass.pins; i++)
		length += sysfs_emit_at(buf, length, "%02x", lcd->image[i]);
	seglcd_unlock(lcd);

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

	seglcd_lock(lcd);
	seglcd_image_set(lcd->image, segment, on);
	ret = seglcd_show(lcd);
	seglcd_unlock(lcd);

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

	seglcd_lock(lcd);
	if (lcd->enable != enable) {
		WRITE_ONCE(lcd->enable, enable);
		seglcd_restart_animation(lcd);
	}
	ret = seglcd_send(lcd);
	seglcd_unlock(lcd);

	return ret ?: count;
}
static DEVICE_ATTR_RW(enable);

static ssize_t lamp_test_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_seglcd(dev)->lamp_test));
}

static ssize_t lamp_test_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t count)
{
	struct seglcd *lcd = to_seglcd(dev);
	unsigned int on;
	int ret;

	if (kstrtouint(buf, 10, &on) || on > 1)
		return -EINVAL;

	seglcd_lock(lcd);
	WRITE_ONCE(lcd->lamp_test, on);
	ret = seglcd_send(lcd);
	seglcd_unlock(lcd);

	return ret ?: count;
}
static DEVICE_ATTR_RW(lamp_test);

static ssize_t hold_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd *lcd = to_seglcd(dev);
	unsigned int ms;

	seglcd_lock(lcd);
	ms = seglcd_hold_left_ms(lcd);
	seglcd_unlock(lcd);

	return sysfs_emit(buf, "%u\n", ms);
}

static ssize_t hold_ms_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms) || ms > SEGLCD_MAX_HOLD_MS)
		return -EINVAL;

	return seglcd_hold(to_seglcd(dev), ms) ?: count;
}
static DEVICE_ATTR_RW(hold_ms);

static ssize_t status_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", seglcd_status_name(to_seglcd(dev)));
}
static DEVICE_ATTR_RO(status);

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
	&dev_attr_hold_ms.attr,
	&dev_attr_label.attr,
	&dev_attr_lamp_test.attr,
	&dev_attr_num_commons.attr,
	&dev_attr_num_pins.attr,
	&dev_attr_segment.attr,
	&dev_attr_segments.attr,
	&dev_attr_status.attr,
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
