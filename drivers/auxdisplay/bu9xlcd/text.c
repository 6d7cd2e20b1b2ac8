// SPDX-License-Identifier: GPL-2.0-only
/* Text fields: a directory each, with the files of the kernel's line displays. */

#include <linux/bu9xlcd/render.h>
#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/kernel.h>
#include <linux/list.h>
#include <linux/lockdep.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "bu9xlcd.h"

#define BU9XLCD_MAX_MESSAGE	1024
#define BU9XLCD_SCROLL_STEP_MS	500

enum bu9xlcd_text_file {
	BU9XLCD_MESSAGE,
	BU9XLCD_SCROLL_STEP,
	BU9XLCD_NUM_CHARS,
	BU9XLCD_MAP_SEG7,
	BU9XLCD_MAP_SEG14,
	BU9XLCD_TEXT_FILES
};

/**
 * struct bu9xlcd_text - a text field
 * @lcd: the chip, whose lock guards @line and the members after it
 * @node: in the chip's list of fields
 * @group: its directory
 * @attrs: the files that it has
 * @files: each points back here
 * @scroll_work: pending only while the text should move
 * @line: the digits and their fonts
 * @step_ms: the time between two steps, or 0
 * @start: the byte of @message that the first digit shows
 * @length: the bytes in @message
 * @message: the text as it was written, without its line end
 */
struct bu9xlcd_text {
	struct bu9xlcd *lcd;
	struct list_head node;
	struct attribute_group group;
	struct attribute *attrs[BU9XLCD_TEXT_FILES + 1];
	struct dev_ext_attribute files[BU9XLCD_TEXT_FILES];
	struct delayed_work scroll_work;

	struct bu9xlcd_line line;
	unsigned int step_ms;
	size_t start;
	size_t length;
	char message[BU9XLCD_MAX_MESSAGE];
};

static struct bu9xlcd_text *to_bu9xlcd_text(struct device_attribute *attr)
{
	return container_of(attr, struct dev_ext_attribute, attr)->var;
}

static bool bu9xlcd_text_scrolls(const struct bu9xlcd_text *text)
{
	return text->step_ms && text->lcd->state.enable && !text->lcd->gone &&
	       !bu9xlcd_line_fits(&text->line, text->message, text->length);
}

/* Freezable, so that the text stands still while the system is asleep. */
static void bu9xlcd_text_schedule(struct bu9xlcd_text *text)
{
	lockdep_assert_held(&text->lcd->lock);

	if (bu9xlcd_text_scrolls(text))
		mod_delayed_work(system_freezable_power_efficient_wq, &text->scroll_work,
				 msecs_to_jiffies(text->step_ms));
	else
		cancel_delayed_work(&text->scroll_work);
}

static int bu9xlcd_text_draw(struct bu9xlcd_text *text)
{
	bu9xlcd_line_draw(&text->line, text->message, text->length, text->start,
			  text->lcd->state.image);

	return bu9xlcd_commit(text->lcd);
}

static void bu9xlcd_text_scroll(struct work_struct *work)
{
	struct bu9xlcd_text *text = container_of(work, struct bu9xlcd_text, scroll_work.work);

	mutex_lock(&text->lcd->lock);
	/* If it is pending again, a new message came while this waited for the lock. */
	if (bu9xlcd_text_scrolls(text) && !delayed_work_pending(&text->scroll_work)) {
		text->start = bu9xlcd_line_advance(&text->line, text->message, text->length,
						   text->start);
		bu9xlcd_text_schedule(text);
		bu9xlcd_text_draw(text);
	}
	mutex_unlock(&text->lcd->lock);
}

/* Stops or resumes scrolling. */
void bu9xlcd_text_follow_enable(struct bu9xlcd *lcd)
{
	struct bu9xlcd_text *text;

	list_for_each_entry(text, &lcd->fields, node)
		bu9xlcd_text_schedule(text);
}

static ssize_t message_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bu9xlcd_text *text = to_bu9xlcd_text(attr);
	int length;

	mutex_lock(&text->lcd->lock);
	length = sysfs_emit(buf, "%.*s\n", (int)text->length, text->message);
	mutex_unlock(&text->lcd->lock);

	return length;
}

static ssize_t message_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct bu9xlcd_text *text = to_bu9xlcd_text(attr);
	/* A program that writes a C string with its NUL means the text before it. */
	size_t length = strnlen(buf, count);
	int ret;

	if (length && buf[length - 1] == '\n')
		length -= length > 1 && buf[length - 2] == '\r' ? 2 : 1;
	if (length > BU9XLCD_MAX_MESSAGE || count >= PAGE_SIZE)
		return -EINVAL;

	mutex_lock(&text->lcd->lock);
	memcpy(text->message, buf, length);
	text->length = length;
	text->start = 0;
	bu9xlcd_text_schedule(text);
	ret = bu9xlcd_text_draw(text);
	mutex_unlock(&text->lcd->lock);

	return ret ?: count;
}

static ssize_t scroll_step_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_bu9xlcd_text(attr)->step_ms));
}

static ssize_t scroll_step_ms_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct bu9xlcd_text *text = to_bu9xlcd_text(attr);
	unsigned int ms;

	if (kstrtouint(buf, 10, &ms))
		return -EINVAL;

	mutex_lock(&text->lcd->lock);
	WRITE_ONCE(text->step_ms, ms);
	bu9xlcd_text_schedule(text);
	mutex_unlock(&text->lcd->lock);

	return count;
}

static ssize_t num_chars_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", to_bu9xlcd_text(attr)->line.num_digits);
}

static void *bu9xlcd_text_font(struct bu9xlcd_text *text, struct device_attribute *attr,
			       size_t *size)
{
	if (attr == &text->files[BU9XLCD_MAP_SEG7].attr) {
		*size = sizeof(text->line.seg7);
		return &text->line.seg7;
	}

	*size = sizeof(text->line.seg14);

	return &text->line.seg14;
}

static ssize_t map_seg_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct bu9xlcd_text *text = to_bu9xlcd_text(attr);
	size_t size;
	void *font = bu9xlcd_text_font(text, attr, &size);

	mutex_lock(&text->lcd->lock);
	memcpy(buf, font, size);
	mutex_unlock(&text->lcd->lock);

	return size;
}

static ssize_t map_seg_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t count)
{
	struct bu9xlcd_text *text = to_bu9xlcd_text(attr);
	size_t size;
	void *font = bu9xlcd_text_font(text, attr, &size);
	int ret = 0;

	if (count != size)
		return -EINVAL;

	mutex_lock(&text->lcd->lock);
	memcpy(font, buf, size);
	if (text->length)
		ret = bu9xlcd_text_draw(text);
	mutex_unlock(&text->lcd->lock);

	return ret ?: count;
}

static const struct device_attribute bu9xlcd_text_files[BU9XLCD_TEXT_FILES] = {
	[BU9XLCD_MESSAGE] = __ATTR_RW(message),
	[BU9XLCD_SCROLL_STEP] = __ATTR_RW(scroll_step_ms),
	[BU9XLCD_NUM_CHARS] = __ATTR_RO(num_chars),
	[BU9XLCD_MAP_SEG7] = __ATTR(map_seg7, 0644, map_seg_show, map_seg_store),
	[BU9XLCD_MAP_SEG14] = __ATTR(map_seg14, 0644, map_seg_show, map_seg_store),
};

/* A font's file is there only if some digit uses the font. */
static void bu9xlcd_text_init_files(struct bu9xlcd_text *text)
{
	unsigned int i, present = BIT(BU9XLCD_MAP_SEG7) - 1;
	struct attribute **next = text->attrs;

	for (i = 0; i < text->line.num_digits; i++)
		present |= BIT(text->line.digits[i].num_strokes == 7 ? BU9XLCD_MAP_SEG7 :
								       BU9XLCD_MAP_SEG14);

	for (i = 0; i < BU9XLCD_TEXT_FILES; i++) {
		text->files[i].attr = bu9xlcd_text_files[i];
		text->files[i].var = text;
		sysfs_attr_init(&text->files[i].attr.attr);
		if (present & BIT(i))
			*next++ = &text->files[i].attr.attr;
	}
	text->group.attrs = text->attrs;
}

/* This runs after the core has stopped, when the work no longer schedules itself. */
static void bu9xlcd_text_remove(void *data)
{
	struct bu9xlcd_text *text = data;

	cancel_delayed_work_sync(&text->scroll_work);
}

/* @name and @digits must last as long as the binding. */
int bu9xlcd_text_add(struct bu9xlcd *lcd, const char *name, const struct bu9xlcd_digit *digits,
		     unsigned int num_digits)
{
	struct bu9xlcd_text *text;

	text = devm_kzalloc(lcd->dev, sizeof(*text), GFP_KERNEL);
	if (!text)
		return -ENOMEM;

	text->lcd = lcd;
	text->group.name = name;
	text->step_ms = BU9XLCD_SCROLL_STEP_MS;
	bu9xlcd_line_init(&text->line, digits, num_digits);
	bu9xlcd_text_init_files(text);
	INIT_DELAYED_WORK(&text->scroll_work, bu9xlcd_text_scroll);
	list_add_tail(&text->node, &lcd->fields);

	return devm_add_action(lcd->dev, bu9xlcd_text_remove, text);
}

/* Returns the list of a device's groups: @first, and then one for each field. */
const struct attribute_group **bu9xlcd_text_groups(struct bu9xlcd *lcd,
						   const struct attribute_group *first)
{
	const struct attribute_group **groups;
	struct bu9xlcd_text *text;
	unsigned int count = 1;

	list_for_each_entry(text, &lcd->fields, node)
		count++;

	groups = devm_kcalloc(lcd->dev, count + 1, sizeof(*groups), GFP_KERNEL);
	if (!groups)
		return NULL;

	groups[0] = first;
	list_for_each_entry(text, &lcd->fields, node)
		groups[--count] = &text->group;

	return groups;
}
