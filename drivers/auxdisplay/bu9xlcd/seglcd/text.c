// SPDX-License-Identifier: GPL-2.0-only
/* Draws a text field, scrolls it, and starts and stops its blinking. */

#include <linux/device.h>
#include <linux/jiffies.h>
#include <linux/kernel.h>
#include <linux/list.h>
#include <linux/lockdep.h>
#include <linux/minmax.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/workqueue.h>

#include "internal.h"
#include "text.h"

#define SEGLCD_SCROLL_STEP_MS	500

static void seglcd_text_paint(struct seglcd_blinker *blinker)
{
	struct seglcd_text *text = container_of(blinker, struct seglcd_text, blinker);

	seglcd_line_draw(&text->line, blinker->dark, text->lcd->image);
}

/* Restarts the timer for the next step if the text scrolls, and otherwise stops it. */
static void seglcd_text_schedule(struct seglcd_text *text)
{
	bool scrolling = text->step_ms && seglcd_animated(text->lcd) &&
			 seglcd_line_scrolls(&text->line);

	lockdep_assert_held(&text->lcd->lock);

	if (scrolling) {
		u64 ms = (u64)text->step_ms * seglcd_line_dwell(&text->line);

		mod_delayed_work(SEGLCD_WORKQUEUE, &text->scroll_work,
				 msecs_to_jiffies(min_t(u64, ms, UINT_MAX)));
	} else {
		cancel_delayed_work(&text->scroll_work);
	}

	if (text->scrolling != scrolling && text->scrolling_file)
		sysfs_notify_dirent(text->scrolling_file);
	text->scrolling = scrolling;
}

/* Blinks only while that changes the glass, so that blank digits cause no wake-ups. */
static void seglcd_text_check_blink(struct seglcd_text *text)
{
	if (seglcd_line_blinks(&text->line, text->scrolling))
		seglcd_blink_start(&text->blinker, SEGLCD_BLINK_MS, SEGLCD_BLINK_MS);
	else
		seglcd_blink_stop(&text->blinker);
}

static void seglcd_text_draw(struct seglcd_text *text)
{
	seglcd_text_check_blink(text);
	seglcd_text_paint(&text->blinker);
}

/* Shows a change of the line's settings. A field with no text leaves its segments alone. */
int seglcd_text_redraw(struct seglcd_text *text)
{
	if (!text->length)
		return 0;

	seglcd_text_draw(text);

	return seglcd_show(text->lcd);
}

static void seglcd_text_scroll(struct work_struct *work)
{
	struct seglcd_text *text = container_of(work, struct seglcd_text, scroll_work.work);

	seglcd_lock(text->lcd);
	/* If the work is pending again, a new message came while it waited for the lock. */
	if (text->scrolling && !delayed_work_pending(&text->scroll_work)) {
		seglcd_line_step(&text->line);
		seglcd_text_schedule(text);
		seglcd_text_redraw(text);
	}
	seglcd_unlock(text->lcd);
}

/*
 * Whether @message is the text that is scrolling already. Restarting it would keep a
 * title that a program writes again and again from ever getting to its end.
 */
static bool seglcd_text_repeats(const struct seglcd_text *text, const char *message, size_t length)
{
	return text->line.overflow != SEGLCD_WRAP && seglcd_line_scrolls(&text->line) &&
	       length == text->length && !memcmp(message, text->message, length);
}

/* Takes a message with or without a line end, and draws it. The caller shows the image. */
int seglcd_text_write(struct seglcd_text *text, const char *message, size_t count)
{
	/* A program that writes a C string with its NUL means the text before it. */
	size_t length = strnlen(message, count);

	if (length && message[length - 1] == '\n')
		length -= length > 1 && message[length - 2] == '\r' ? 2 : 1;
	if (length > SEGLCD_MAX_MESSAGE)
		return -EINVAL;

	if (!seglcd_text_repeats(text, message, length)) {
		memcpy(text->message, message, length);
		text->length = length;
		seglcd_line_set_text(&text->line, message, length);
		seglcd_text_schedule(text);
	}
	seglcd_text_draw(text);

	return 0;
}

void seglcd_text_set_step(struct seglcd_text *text, unsigned int ms)
{
	/*
	 * Leave the timer alone if the step is unchanged, or a program that keeps writing
	 * it would hold the text at one end for ever. SEGLCD_WRAP does not rest at the ends.
	 */
	if (ms == text->step_ms && text->line.overflow != SEGLCD_WRAP)
		return;

	WRITE_ONCE(text->step_ms, ms);
	seglcd_text_schedule(text);
	seglcd_text_check_blink(text);
}

/* The caller redraws the text. */
void seglcd_text_set_overflow(struct seglcd_text *text, enum seglcd_overflow overflow)
{
	if (overflow == text->line.overflow)
		return;

	WRITE_ONCE(text->line.overflow, overflow);
	seglcd_line_rewind(&text->line);
	seglcd_text_schedule(text);
}

/* Stops or starts scrolling and blinking to match seglcd_animated(). The caller shows the image. */
void seglcd_restart_animation(struct seglcd *lcd)
{
	struct seglcd_text *text;

	seglcd_blink_restart(lcd);
	list_for_each_entry(text, &lcd->fields, node) {
		seglcd_text_schedule(text);
		seglcd_text_check_blink(text);
	}
}

/* This runs after seglcd_stop(), so the work no longer queues itself. */
static void seglcd_text_remove(void *data)
{
	struct seglcd_text *text = data;

	cancel_delayed_work_sync(&text->scroll_work);
}

/*
 * @digits must stay valid until unbind. @name is copied, as an overlay may take
 * its node away. Returns NULL if memory is short.
 */
struct seglcd_text *seglcd_text_add(struct seglcd *lcd, const char *name,
				    const struct seglcd_digit *digits, unsigned int num_digits,
				    struct seglcd_segment minus)
{
	struct seglcd_text *text;

	text = devm_kzalloc(lcd->dev.parent, sizeof(*text), GFP_KERNEL);
	if (!text)
		return NULL;

	text->lcd = lcd;
	text->name = devm_kstrdup(lcd->dev.parent, name, GFP_KERNEL);
	if (!text->name)
		return NULL;

	text->step_ms = SEGLCD_SCROLL_STEP_MS;
	seglcd_line_init(&text->line, digits, num_digits, minus);
	seglcd_blinker_init(&text->blinker, lcd, seglcd_text_paint);
	INIT_DELAYED_WORK(&text->scroll_work, seglcd_text_scroll);
	if (devm_add_action(lcd->dev.parent, seglcd_text_remove, text))
		return NULL;

	list_add_tail(&text->node, &lcd->fields);

	return text;
}
