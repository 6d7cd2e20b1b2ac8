// SPDX-License-Identifier: GPL-2.0-only
/* Chooses the frame layout at probe. */

#include <linux/device.h>

#include "../logic/settings.h"
#include "layout.h"

/* Call this once the board's duty is known, and before any frame is packed. */
int bu9xlcd_load_layout(struct device *dev, struct bu9xlcd_board *board)
{
	char error[BU9XLCD_ERROR_SIZE];

	if (bu9xlcd_parse_layout(board, error))
		return dev_err_probe(dev, -EINVAL, "layout: %s\n", error);

	return 0;
}

void bu9xlcd_warn_if_inferred(struct device *dev, const struct bu9xlcd_board *board)
{
	if (board->layout.evidence == BU9XLCD_INFERRED)
		dev_warn(dev, "the frame layout of the %s at duty %u is inferred and may be wrong; see Documentation/development/layouts.rst of bu9xlcd\n",
			 board->part->name, board->commons);
}
