// SPDX-License-Identifier: GPL-2.0-only
/* Combines the faults of the frame updates and of the key reads into one seglcd status. */

#include <linux/bits.h>
#include <linux/seglcd.h>
#include <linux/spinlock.h>

#include "internal.h"
#include "status.h"

#define BU9XLCD_NO_POWER	BIT(0)
#define BU9XLCD_FRAMES_FAIL	BIT(1)
#define BU9XLCD_KEYS_FAIL	BIT(2)
#define BU9XLCD_KEYS_STUCK	BIT(3)

/* Where there are several faults, the one that may be the cause of the others wins. */
static enum seglcd_status bu9xlcd_worst_fault(unsigned int faults)
{
	if (faults & BU9XLCD_NO_POWER)
		return SEGLCD_STATUS_NO_POWER;
	if (faults & (BU9XLCD_FRAMES_FAIL | BU9XLCD_KEYS_FAIL))
		return SEGLCD_STATUS_BUS_ERROR;
	if (faults & BU9XLCD_KEYS_STUCK)
		return SEGLCD_STATUS_KEYS_STUCK;

	return SEGLCD_STATUS_OK;
}

static void bu9xlcd_set_faults(struct bu9xlcd_core *core, unsigned int mask, unsigned int faults)
{
	spin_lock(&core->faults_lock);
	core->faults = (core->faults & ~mask) | faults;
	seglcd_set_status(core->lcd->glass, bu9xlcd_worst_fault(core->faults));
	spin_unlock(&core->faults_lock);
}

/* Reports how the latest attempt to update the chip ended. */
void bu9xlcd_set_commit_status(struct bu9xlcd_core *core, int error)
{
	unsigned int fault = core->source_failed ? BU9XLCD_NO_POWER : BU9XLCD_FRAMES_FAIL;

	bu9xlcd_set_faults(core, BU9XLCD_NO_POWER | BU9XLCD_FRAMES_FAIL, error ? fault : 0);
}

/* Reports whether key reads keep failing on the bus. */
void bu9xlcd_set_keys_failing(struct bu9xlcd *lcd, bool failing)
{
	bu9xlcd_set_faults(lcd->core, BU9XLCD_KEYS_FAIL, failing ? BU9XLCD_KEYS_FAIL : 0);
}

/* Reports whether SDO is stuck low. */
void bu9xlcd_set_keys_stuck(struct bu9xlcd *lcd, bool stuck)
{
	bu9xlcd_set_faults(lcd->core, BU9XLCD_KEYS_STUCK, stuck ? BU9XLCD_KEYS_STUCK : 0);
}
