/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BU9XLCD_CORE_LAYOUT_H
#define BU9XLCD_CORE_LAYOUT_H

struct bu9xlcd_board;
struct device;

int bu9xlcd_load_layout(struct device *dev, struct bu9xlcd_board *board);
void bu9xlcd_warn_if_inferred(struct device *dev, const struct bu9xlcd_board *board);

#endif
