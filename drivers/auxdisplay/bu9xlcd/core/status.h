/* SPDX-License-Identifier: GPL-2.0-only */
/* How the key scan reports its health, for the glass's "status" file. */
#ifndef BU9XLCD_STATUS_H
#define BU9XLCD_STATUS_H

#include <linux/types.h>

struct bu9xlcd;

void bu9xlcd_set_keys_failing(struct bu9xlcd *lcd, bool failing);
void bu9xlcd_set_keys_stuck(struct bu9xlcd *lcd, bool stuck);

#endif
