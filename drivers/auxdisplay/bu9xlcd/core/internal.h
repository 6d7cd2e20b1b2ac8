/* SPDX-License-Identifier: GPL-2.0-only */
/* What the files of the core share. No front end includes this. */
#ifndef BU9XLCD_CORE_INTERNAL_H
#define BU9XLCD_CORE_INTERNAL_H

#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "../bu9xlcd.h"

struct clk;
struct gpio_desc;
struct regulator;

/* The stages of the power-up sequence. */
enum bu9xlcd_stage {
	BU9XLCD_OFF,
	BU9XLCD_SUPPLIED,	/* VDD is on */
	BU9XLCD_CLOCKED,	/* the chip is in power saving, and any external clock runs */
	BU9XLCD_RUNNING,	/* all frames have been sent, and INHb is high */
};

/**
 * struct bu9xlcd_core - the requested state of a chip, and what has been sent to it
 * @lcd: the chip
 * @vdd: the supply, or NULL
 * @clock: the external clock, or NULL
 * @inhb: INHb, or NULL
 * @stage: how far it is powered up. See power.c for the locking of this and the next three.
 * @may_be_lit: the chip may be out of power saving
 * @pins_off: the chip is known to drive no pin, because it has just been reset or INHb is low
 * @source_failed: the latest power-up could not switch the supply or the clock on
 * @faults_lock: guards @faults
 * @faults: a bit for each current fault; see status.c
 * @lock: guards the members below, and is held for a whole commit
 * @state: the requested state
 * @claimed: a bit for each output that a GPIO or PWM consumer holds
 * @sent: the frames last sent
 * @known: bit DD is set if the chip is believed to hold frame DD of @sent
 * @powered: the chip is ready for frames
 * @paused: commits change only @state, as the chip is not started yet, or the
 *	system is asleep or going down
 * @failures: the number of commits in a row that have failed
 * @failing_since: when the first of them failed, in jiffies
 * @error: what the latest of them failed with
 * @refresh_ms: how often everything is sent again, or 0
 * @settle_ms: the time until all frames are resent to a chip whose supply may still be
 *	rising, or 0 once that is over
 * @retry_work: repeats a commit that failed
 * @refresh_work: sends everything again
 */
struct bu9xlcd_core {
	struct bu9xlcd *lcd;
	struct regulator *vdd;
	struct clk *clock;
	struct gpio_desc *inhb;

	enum bu9xlcd_stage stage;
	bool may_be_lit;
	bool pins_off;
	bool source_failed;

	spinlock_t faults_lock; /* for faults */
	unsigned int faults;

	struct mutex lock; /* for all below */
	struct bu9xlcd_state state;
	u16 claimed;
	struct bu9xlcd_frames sent;
	u8 known;
	bool powered;
	bool paused;
	unsigned int failures;
	unsigned long failing_since;
	int error;
	unsigned int refresh_ms;
	unsigned int settle_ms;
	struct delayed_work retry_work;
	struct delayed_work refresh_work;
};

/* commit.c */
void bu9xlcd_commit_init(struct bu9xlcd_core *core);
int bu9xlcd_commit(struct bu9xlcd_core *core);
int bu9xlcd_switch_on(struct bu9xlcd_core *core);
int bu9xlcd_send_once(struct bu9xlcd_core *core);
void bu9xlcd_pause(struct bu9xlcd_core *core);
int bu9xlcd_unpause(struct bu9xlcd_core *core, int error);

/* power.c */
int bu9xlcd_power_get(struct bu9xlcd_core *core);
bool bu9xlcd_power_present(struct bu9xlcd_core *core);
int bu9xlcd_power_supply(struct bu9xlcd_core *core);
int bu9xlcd_power_up(struct bu9xlcd_core *core);
int bu9xlcd_power_release(struct bu9xlcd_core *core);
int bu9xlcd_power_idle(struct bu9xlcd_core *core);
void bu9xlcd_power_finish_frame(struct bu9xlcd_core *core);
void bu9xlcd_power_cut(struct bu9xlcd_core *core);

/* status.c */
void bu9xlcd_set_commit_status(struct bu9xlcd_core *core, int error);

#endif
