/* SPDX-License-Identifier: GPL-2.0-only */
/* Text fields. */
#ifndef SEGLCD_TEXT_H
#define SEGLCD_TEXT_H

#include <linux/list.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "blink.h"
#include "logic/line.h"

struct attribute_group;
struct kernfs_node;
struct seglcd;

/**
 * struct seglcd_text - a text field
 * @lcd: the glass, whose lock guards @blinker and the members after it
 * @node: in the glass's list of fields
 * @name: the name of its node and of its sysfs directory
 * @scroll_work: pending only while @scrolling
 * @blinker: runs only while blinking would change the glass
 * @scrolling_file: for waking poll(), while the device is registered
 * @scrolling: the text is scrolling, which includes its rests at each end
 * @step_ms: the time between two steps, or 0
 * @line: the digits, their settings and what they show
 * @length: the bytes in @message
 * @message: the text as it was written, without its line end
 */
struct seglcd_text {
	struct seglcd *lcd;
	struct list_head node;
	const char *name;
	struct delayed_work scroll_work;

	struct seglcd_blinker blinker;
	struct kernfs_node *scrolling_file;
	bool scrolling;
	unsigned int step_ms;
	struct seglcd_line line;
	size_t length;
	char message[SEGLCD_MAX_MESSAGE];
};

/* text.c. The caller holds the glass's lock, except for seglcd_text_add(). */
struct seglcd_text *seglcd_text_add(struct seglcd *lcd, const char *name,
				    const struct seglcd_digit *digits, unsigned int num_digits,
				    struct seglcd_segment minus);
int seglcd_text_write(struct seglcd_text *text, const char *message, size_t count);
void seglcd_text_set_step(struct seglcd_text *text, unsigned int ms);
void seglcd_text_set_overflow(struct seglcd_text *text, enum seglcd_overflow overflow);
int seglcd_text_redraw(struct seglcd_text *text);
void seglcd_restart_animation(struct seglcd *lcd);

/* text-sysfs.c */
const struct attribute_group *seglcd_text_group(struct seglcd_text *text);
void seglcd_text_watch(struct seglcd *lcd);
void seglcd_text_unwatch(struct seglcd *lcd);

#endif
