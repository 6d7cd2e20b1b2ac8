// SPDX-License-Identifier: GPL-2.0-only
/* What the front ends may ask of the core. A change returns once it is on the wire. */

#include <linux/bits.h>
#include <linux/errno.h>
#include <linux/mutex.h>
#include <linux/string.h>

#include "internal.h"

void bu9xlcd_get_state(struct bu9xlcd *lcd, struct bu9xlcd_state *state)
{
	struct bu9xlcd_core *core = lcd->core;

	mutex_lock(&core->lock);
	*state = core->state;
	mutex_unlock(&core->lock);
}

/* Copies out the frames last sent. Bit DD of the result is set if that frame was delivered. */
unsigned int bu9xlcd_get_sent(struct bu9xlcd *lcd, struct bu9xlcd_frames *frames)
{
	struct bu9xlcd_core *core = lcd->core;
	unsigned int known;

	mutex_lock(&core->lock);
	*frames = core->sent;
	known = core->known;
	mutex_unlock(&core->lock);

	return known;
}

/* @image must have no bit outside bu9xlcd_segment_mask(). */
int bu9xlcd_set_image(struct bu9xlcd *lcd, const u8 *image, bool enable)
{
	struct bu9xlcd_core *core = lcd->core;
	int ret;

	mutex_lock(&core->lock);
	memcpy(core->state.image, image, lcd->board.chip->pins);
	core->state.enable = enable;
	ret = bu9xlcd_commit(core);
	mutex_unlock(&core->lock);

	return ret;
}

int bu9xlcd_set_contrast(struct bu9xlcd *lcd, unsigned int contrast)
{
	struct bu9xlcd_core *core = lcd->core;
	int ret;

	mutex_lock(&core->lock);
	core->state.contrast = contrast;
	ret = bu9xlcd_commit(core);
	mutex_unlock(&core->lock);

	return ret;
}

/* An output serves one of GPIO and PWM at a time. */
int bu9xlcd_claim_output(struct bu9xlcd *lcd, unsigned int output)
{
	struct bu9xlcd_core *core = lcd->core;
	bool taken;

	mutex_lock(&core->lock);
	taken = core->claimed & BIT(output);
	core->claimed |= BIT(output);
	mutex_unlock(&core->lock);

	return taken ? -EBUSY : 0;
}

void bu9xlcd_release_output(struct bu9xlcd *lcd, unsigned int output)
{
	struct bu9xlcd_core *core = lcd->core;

	mutex_lock(&core->lock);
	core->claimed &= ~BIT(output);
	mutex_unlock(&core->lock);
}

/* Gives the outputs in @mask their bits of @levels, in one commit. */
int bu9xlcd_set_levels(struct bu9xlcd *lcd, u16 mask, u16 levels, enum bu9xlcd_on_error on_error)
{
	struct bu9xlcd_core *core = lcd->core;
	u16 before;
	int ret;

	mutex_lock(&core->lock);
	before = core->state.high;
	core->state.high = (before & ~mask) | (levels & mask);
	ret = bu9xlcd_commit(core);
	if (ret && on_error == BU9XLCD_UNDO)
		core->state.high = before;
	mutex_unlock(&core->lock);

	return ret;
}

static int bu9xlcd_commit_wave(struct bu9xlcd_core *core, unsigned int channel,
			       struct bu9xlcd_wave wave)
{
	const struct bu9xlcd_chip *chip = core->lcd->board.chip;
	struct bu9xlcd_state *state = &core->state;
	int ret;

	state->pf = wave.pf;
	if (wave.steps && wave.steps < chip->pwm_levels) {
		state->w[channel] = wave.steps - chip->pwm_offset;
		state->pwm |= BIT(channel);
		state->high &= ~BIT(channel);
		return bu9xlcd_commit(core);
	}

	/* The level's frame is sent after the mode's. Commit it first, or the pin would glitch. */
	state->high = (state->high & ~BIT(channel)) | (wave.steps ? BIT(channel) : 0);
	ret = bu9xlcd_commit(core);
	state->pwm &= ~BIT(channel);
	if (ret)
		return ret;

	return bu9xlcd_commit(core);
}

/* Sets one channel's waveform, and with it the period of all. */
int bu9xlcd_set_wave(struct bu9xlcd *lcd, unsigned int channel, struct bu9xlcd_wave wave,
		     enum bu9xlcd_on_error on_error)
{
	struct bu9xlcd_core *core = lcd->core;
	struct bu9xlcd_state before;
	int ret;

	mutex_lock(&core->lock);
	before = core->state;
	ret = bu9xlcd_commit_wave(core, channel, wave);
	if (ret && on_error == BU9XLCD_UNDO)
		core->state = before;
	mutex_unlock(&core->lock);

	return ret;
}
