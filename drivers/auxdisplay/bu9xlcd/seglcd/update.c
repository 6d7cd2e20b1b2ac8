// SPDX-License-Identifier: GPL-2.0-only
/* Takes the image that has been drawn to the chip driver. */

#include <linux/lockdep.h>
#include <linux/mutex.h>

#include "internal.h"

int seglcd_show(struct seglcd *lcd)
{
	lockdep_assert_held(&lcd->lock);

	if (lcd->gone)
		return -ENODEV;

	return lcd->glass.show(lcd->glass.context, lcd->image, lcd->enable);
}

/* Writes @count pins of the image, from index @first, as one update. */
int seglcd_write_image(struct seglcd *lcd, const u8 *bytes, size_t first, size_t count)
{
	size_t i;
	int ret;

	mutex_lock(&lcd->lock);
	for (i = 0; i < count; i++)
		lcd->image[first + i] = bytes[i] & lcd->mask[first + i];
	ret = seglcd_show(lcd);
	mutex_unlock(&lcd->lock);

	return ret;
}
