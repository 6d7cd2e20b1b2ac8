// SPDX-License-Identifier: GPL-2.0-only
/* A text field's directory: the files of the kernel's line displays, and more. */

#include <linux/device.h>
#include <linux/kernel.h>
#include <linux/list.h>
#include <linux/string.h>
#include <linux/sysfs.h>

#include "internal.h"
#include "text.h"

static struct seglcd_text *to_seglcd_text(struct device_attribute *attr)
{
	return container_of(attr, struct dev_ext_attribute, attr)->var;
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_text *text = to_seglcd_text(attr);
	int length;

	seglcd_lock(text->lcd);
	length = sysfs_emit(buf, "%.*s\n", (int)text->length, text->message);
	seglcd_unlock(text->lcd);

	return length;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct seglcd_text *text = to_seglcd_text(attr);
	int ret;

	/* sysfs cuts a longer write short, and the rest would come as another message. */
	if (count >= PAGE_SIZE)
		return -EINVAL;

	seglcd_lock(text->lcd);
	ret = seglcd_text_write(text, buf, count);
	if (!ret)
		ret = seglcd_show(text->lcd);
	seglcd_unlock(text->lcd);

	return ret ?: count;
}

static ssize_t align_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_text *text = to_seglcd_text(attr);

	return sysfs_emit(buf, "%s\n", seglcd_align_names[READ_ONCE(text->line.align)]);
}

static ssize_t align_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct seglcd_text *text = to_seglcd_text(attr);
	int ret, align;

	align = sysfs_match_string(seglcd_align_names, buf);
	if (align < 0)
		return align;

	seglcd_lock(text->lcd);
	WRITE_ONCE(text->line.align, align);
	ret = seglcd_text_redraw(text);
	seglcd_unlock(text->lcd);

	return ret ?: count;
}

static ssize_t overflow_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_text *text = to_seglcd_text(attr);

	return sysfs_emit(buf, "%s\n", seglcd_overflow_names[READ_ONCE(text->line.overflow)]);
}

static ssize_t overflow_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t count)
{
	struct seglcd_text *text = to_seglcd_text(attr);
	int ret, overflow;

	overflow = sysfs_match_string(seglcd_overflow_names, buf);
	if (overflow < 0)
		return overflow;

	seglcd_lock(text->lcd);
	seglcd_text_set_overflow(text, overflow);
	ret = seglcd_text_redraw(text);
	seglcd_unlock(text->lcd);

	return ret ?: count;
}

/* Take the lock, so that a program which reads 0 knows that the last step has been sent. */
static ssize_t scrolling_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_text *text = to_seglcd_text(attr);
	int length;

	seglcd_lock(text->lcd);
	length = sysfs_emit(buf, "%d\n", text->scrolling);
	seglcd_unlock(text->lcd);

	return length;
}

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_seglcd_text(attr)->step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct seglcd_text *text = to_seglcd_text(attr);
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms))
		return -EINVAL;

	seglcd_lock(text->lcd);
	seglcd_text_set_step(text, ms);
	seglcd_unlock(text->lcd);

	return count;
}

static ssize_t blink_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_text *text = to_seglcd_text(attr);
	int length;

	seglcd_lock(text->lcd);
	length = seglcd_selection_print(&text->line.blink, buf, PAGE_SIZE);
	seglcd_unlock(text->lcd);

	return length + sysfs_emit_at(buf, length, "\n");
}

static ssize_t blink_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t count)
{
	struct seglcd_text *text = to_seglcd_text(attr);
	size_t length = strnlen(buf, count);
	struct seglcd_selection blink;
	int ret;

	if (length && buf[length - 1] == '\n')
		length--;
	if (count >= PAGE_SIZE ||
	    seglcd_selection_parse(buf, length, text->line.num_digits, &blink))
		return -EINVAL;

	seglcd_lock(text->lcd);
	text->line.blink = blink;
	ret = seglcd_text_redraw(text);
	seglcd_unlock(text->lcd);

	return ret ?: count;
}

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_seglcd_text(attr)->line.num_digits);
}

static ssize_t face_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	char face[SEGLCD_FACE_SIZE];

	seglcd_line_face(&to_seglcd_text(attr)->line, face);

	return sysfs_emit(buf, "%s\n", face);
}

static void *seglcd_text_font(struct device_attribute *attr, size_t *size)
{
	struct seglcd_fonts *fonts = &to_seglcd_text(attr)->line.fonts;

	if (!strcmp(attr->attr.name, MAP_TO_SEG7_SYSFS_FILE)) {
		*size = sizeof(fonts->seg7);
		return &fonts->seg7;
	}

	*size = sizeof(fonts->seg14);

	return &fonts->seg14;
}

static ssize_t map_seg_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct seglcd_text *text = to_seglcd_text(attr);
	size_t size;
	void *font = seglcd_text_font(attr, &size);

	seglcd_lock(text->lcd);
	memcpy(buf, font, size);
	seglcd_unlock(text->lcd);

	return size;
}

static ssize_t map_seg_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct seglcd_text *text = to_seglcd_text(attr);
	size_t size;
	void *font = seglcd_text_font(attr, &size);
	int ret;

	if (count != size)
		return -EINVAL;

	seglcd_lock(text->lcd);
	memcpy(font, buf, size);
	ret = seglcd_text_redraw(text);
	seglcd_unlock(text->lcd);

	return ret ?: count;
}

static const struct device_attribute seglcd_text_files[] = {
	__ATTR_RW(align),
	__ATTR_RW(blink),
	__ATTR_RO(face),
	__ATTR(map_seg7, 0644, map_seg_show, map_seg_store),
	__ATTR(map_seg14, 0644, map_seg_show, map_seg_store),
	__ATTR_RW(message),
	__ATTR_RO(num_chars),
	__ATTR_RW(overflow),
	__ATTR_RW(scroll_step_ms),
	__ATTR_RO(scrolling),
};

/* A field has its own copy of each attribute, which points back to the field. */
struct seglcd_directory {
	struct attribute_group group;
	struct attribute *attrs[ARRAY_SIZE(seglcd_text_files) + 1];
	struct dev_ext_attribute files[ARRAY_SIZE(seglcd_text_files)];
};

/* A font's file exists only if some digit uses the font. */
static umode_t seglcd_text_is_visible(struct kobject *kobj, struct attribute *attr, int index)
{
	struct seglcd_text *text = container_of(attr, struct dev_ext_attribute, attr.attr)->var;
	unsigned int i;

	for (i = 0; i < text->line.num_digits; i++)
		if (strcmp(attr->name, text->line.digits[i].num_strokes == 7 ?
				       MAP_TO_SEG14_SYSFS_FILE : MAP_TO_SEG7_SYSFS_FILE))
			return attr->mode;

	return 0;
}

/* Returns the field's directory, or NULL if memory is short. */
const struct attribute_group *seglcd_text_group(struct seglcd_text *text)
{
	struct seglcd_directory *dir;
	unsigned int i;

	dir = devm_kzalloc(text->lcd->dev.parent, sizeof(*dir), GFP_KERNEL);
	if (!dir)
		return NULL;

	for (i = 0; i < ARRAY_SIZE(dir->files); i++) {
		dir->files[i].attr = seglcd_text_files[i];
		dir->files[i].var = text;
		dir->attrs[i] = &dir->files[i].attr.attr;
		sysfs_attr_init(dir->attrs[i]);
	}
	dir->group.name = text->name;
	dir->group.attrs = dir->attrs;
	dir->group.is_visible = seglcd_text_is_visible;

	return &dir->group;
}

/*
 * Starts waking poll() on each scrolling file, once the device is added. A program may be
 * waiting already and have missed a change, so wake it now.
 */
void seglcd_text_watch(struct seglcd *lcd)
{
	struct kernfs_node *dir, *file;
	struct seglcd_text *text;

	list_for_each_entry(text, &lcd->fields, node) {
		dir = sysfs_get_dirent(lcd->dev.kobj.sd, text->name);
		file = sysfs_get_dirent(dir, "scrolling");
		sysfs_put(dir);

		seglcd_lock(lcd);
		text->scrolling_file = file;
		sysfs_notify_dirent(file);
		seglcd_unlock(lcd);
	}
}

/* Wakes poll() a last time once the files are removed. sysfs would leave it waiting for ever. */
void seglcd_text_unwatch(struct seglcd *lcd)
{
	struct seglcd_text *text;

	seglcd_lock(lcd);
	list_for_each_entry(text, &lcd->fields, node) {
		sysfs_notify_dirent(text->scrolling_file);
		sysfs_put(text->scrolling_file);
		text->scrolling_file = NULL;
	}
	seglcd_unlock(lcd);
}
