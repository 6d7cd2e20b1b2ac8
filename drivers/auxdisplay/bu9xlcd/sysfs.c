// SPDX-License-Identifier: GPL-2.0-only
/* The files in /sys/class/seglcd/seglcdN; see Documentation/ABI. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/mutex.h>
#include <linux/sysfs.h>

#include "bu9xlcd.h"

static ssize_t segments_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bu9xlcd *lcd = to_bu9xlcd(dev);
	unsigned int i;
	int length = 0;

	mutex_lock(&lcd->lock);
	for (i = 0; i < lcd->board.chip->pins; i++)
		length += sysfs_emit_at(buf, length, "%02x", lcd->state.image[i]);
	mutex_unlock(&lcd->lock);

	return length + sysfs_emit_at(buf, length, "\n");
}

static ssize_t segments_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct bu9xlcd *lcd = to_bu9xlcd(dev);
	size_t pins = lcd->board.chip->pins;
	u8 image[BU9XLCD_MAX_PINS];

	/* sysfs cuts a longer write short, and the rest would come as another image. */
	if (count >= PAGE_SIZE || bu9xlcd_image_parse(buf, count, image, pins))
		return -EINVAL;

	return bu9xlcd_write_image(lcd, image, 0, pins) ?: count;
}
static DEVICE_ATTR_RW(segments);

static ssize_t segment_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct bu9xlcd *lcd = to_bu9xlcd(dev);
	struct bu9xlcd_segment segment;
	bool on;
	int ret;

	if (count >= PAGE_SIZE || bu9xlcd_segment_parse(&lcd->board, buf, count, &segment, &on))
		return -EINVAL;

	mutex_lock(&lcd->lock);
	bu9xlcd_image_set(lcd->state.image, segment, on);
	ret = bu9xlcd_commit(lcd);
	mutex_unlock(&lcd->lock);

	return ret ?: count;
}
static DEVICE_ATTR_WO(segment);

static ssize_t enable_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_bu9xlcd(dev)->state.enable));
}

static ssize_t enable_store(struct device *dev, struct device_attribute *attr,
			    const char *buf, size_t count)
{
	struct bu9xlcd *lcd = to_bu9xlcd(dev);
	unsigned int enable;
	int ret;

	if (kstrtouint(buf, 10, &enable) || enable > 1)
		return -EINVAL;

	mutex_lock(&lcd->lock);
	if (lcd->state.enable != enable) {
		WRITE_ONCE(lcd->state.enable, enable);
		bu9xlcd_text_follow_enable(lcd);
	}
	ret = bu9xlcd_commit(lcd);
	mutex_unlock(&lcd->lock);

	return ret ?: count;
}
static DEVICE_ATTR_RW(enable);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_bu9xlcd(dev)->state.contrast));
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct bu9xlcd *lcd = to_bu9xlcd(dev);
	unsigned int contrast;
	int ret;

	if (kstrtouint(buf, 10, &contrast) || !bu9xlcd_contrast_valid(&lcd->board, contrast))
		return -EINVAL;

	mutex_lock(&lcd->lock);
	WRITE_ONCE(lcd->state.contrast, contrast);
	ret = bu9xlcd_commit(lcd);
	mutex_unlock(&lcd->lock);

	return ret ?: count;
}
static DEVICE_ATTR_RW(contrast);

static ssize_t contrast_available_show(struct device *dev, struct device_attribute *attr,
				       char *buf)
{
	unsigned int contrast;
	int length = 0;

	for (contrast = 0; contrast <= BU9XLCD_MAX_CONTRAST; contrast++)
		if (bu9xlcd_contrast_valid(&to_bu9xlcd(dev)->board, contrast))
			length += sysfs_emit_at(buf, length, "%s%u", length ? " " : "", contrast);

	return length + sysfs_emit_at(buf, length, "\n");
}
static DEVICE_ATTR_RO(contrast_available);

static ssize_t refresh_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_bu9xlcd(dev)->refresh_ms));
}

static ssize_t refresh_ms_store(struct device *dev, struct device_attribute *attr,
				const char *buf, size_t count)
{
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms))
		return -EINVAL;

	bu9xlcd_set_refresh(to_bu9xlcd(dev), ms);

	return count;
}
static DEVICE_ATTR_RW(refresh_ms);

static ssize_t name_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_bu9xlcd(dev)->board.part->name);
}
static DEVICE_ATTR_RO(name);

static ssize_t num_pins_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_bu9xlcd(dev)->board.chip->pins);
}
static DEVICE_ATTR_RO(num_pins);

static ssize_t num_commons_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_bu9xlcd(dev)->board.commons);
}
static DEVICE_ATTR_RO(num_commons);

static ssize_t frame_rate_hz_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", bu9xlcd_frame_rate_hz(&to_bu9xlcd(dev)->board));
}
static DEVICE_ATTR_RO(frame_rate_hz);

static struct attribute *bu9xlcd_attrs[] = {
	&dev_attr_contrast.attr,
	&dev_attr_contrast_available.attr,
	&dev_attr_enable.attr,
	&dev_attr_frame_rate_hz.attr,
	&dev_attr_name.attr,
	&dev_attr_num_commons.attr,
	&dev_attr_num_pins.attr,
	&dev_attr_refresh_ms.attr,
	&dev_attr_segment.attr,
	&dev_attr_segments.attr,
	NULL
};

static umode_t bu9xlcd_attr_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	bool contrast = attr == &dev_attr_contrast.attr ||
			attr == &dev_attr_contrast_available.attr;

	if (contrast && !to_bu9xlcd(kobj_to_dev(kobj))->board.chip->contrasts)
		return 0;

	return attr->mode;
}

const struct attribute_group bu9xlcd_group = {
	.attrs = bu9xlcd_attrs,
	.is_visible = bu9xlcd_attr_visible,
};
