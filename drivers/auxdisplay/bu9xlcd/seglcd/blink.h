/* SPDX-License-Identifier: GPL-2.0-only */
/* What blinks on a glass. All of this is under the glass's lock. */
#ifndef SEGLCD_BLINK_H
#define SEGLCD_BLINK_H

#include <linux/list.h>
#include <linux/types.h>

/* Each half of a field's blink, and the default of the LED core's "timer" trigger. */
#define SEGLCD_BLINK_MS		500

struct seglcd;

/**
 * struct seglcd_blinker - a field or an icon, as far as it blinks
 * @node: in the glass's list while it blinks, and otherwise empty
 * @paint: draws it on the image as @dark says, and does no more
 * @on: the lit half, in jiffies
 * @off: the dark half
 * @due: when this half ends
 * @dark: which half it is; false while it does not blink
 */
struct seglcd_blinker {
	struct list_head node;
	void (*paint)(struct seglcd_blinker *blinker);
	unsigned long on;
	unsigned long off;
	unsigned long due;
	bool dark;
};

static inline void seglcd_blinker_init(struct seglcd_blinker *blinker,
				       void (*paint)(struct seglcd_blinker *blinker))
{
	INIT_LIST_HEAD(&blinker->node);
	blinker->paint = paint;
}

static inline bool seglcd_blinks(const struct seglcd_blinker *blinker)
{
	return !list_empty(&blinker->node);
}

void seglcd_blink_init(struct seglcd *lcd);
void seglcd_blink_start(struct seglcd *lcd, struct seglcd_blinker *blinker, unsigned int on_ms,
			unsigned int off_ms);
void seglcd_blink_stop(struct seglcd *lcd, struct seglcd_blinker *blinker);
void seglcd_blink_restart(struct seglcd *lcd);

#endif
