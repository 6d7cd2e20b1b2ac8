/* SPDX-License-Identifier: GPL-2.0-only */
/* What blinks on a glass. The caller of each function holds the glass's lock. */
#ifndef SEGLCD_BLINK_H
#define SEGLCD_BLINK_H

#include <linux/list.h>
#include <linux/types.h>

/* Each half of a field's blink, and the default of the LED core's "timer" trigger. */
#define SEGLCD_BLINK_MS		500

struct seglcd;

/**
 * struct seglcd_blinker - the blinking of a field or an icon
 * @lcd: its glass, whose lock guards @node and @dark
 * @paint: draws it on the image as @dark says, without showing the image
 * @node: in the glass's list while it blinks, and otherwise empty
 * @dark: it is drawn dark; false while it does not blink
 * @clock_node: in the list of all glasses' blinkers, while seglcd_animated() is true
 * @on: the length of the lit half, in jiffies
 * @off: the length of the dark half
 * @due: when this half ends
 * @in_dark_half: which half this is. Another glass may change it, and @dark then follows.
 *
 * The lock of that list, in blink.c, guards @clock_node and the members after it.
 */
struct seglcd_blinker {
	struct seglcd *lcd;
	void (*paint)(struct seglcd_blinker *blinker);
	struct list_head node;
	bool dark;

	struct list_head clock_node;
	unsigned long on;
	unsigned long off;
	unsigned long due;
	bool in_dark_half;
};

static inline void seglcd_blinker_init(struct seglcd_blinker *blinker, struct seglcd *lcd,
				       void (*paint)(struct seglcd_blinker *blinker))
{
	blinker->lcd = lcd;
	blinker->paint = paint;
	INIT_LIST_HEAD(&blinker->node);
	INIT_LIST_HEAD(&blinker->clock_node);
}

void seglcd_blink_init(struct seglcd *lcd);
void seglcd_blink_start(struct seglcd_blinker *blinker, unsigned int on_ms, unsigned int off_ms);
void seglcd_blink_stop(struct seglcd_blinker *blinker);
void seglcd_blink_restart(struct seglcd *lcd);

#endif
