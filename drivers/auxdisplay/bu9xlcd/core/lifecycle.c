// SPDX-License-Identifier: GPL-2.0-only
/* Takes the core through probe, suspend, resume, shutdown and unbinding. */

#include <linux/device.h>
#include <linux/mutex.h>

#include "internal.h"
#include "speed.h"

#define BU9XLCD_REFRESH_MS	1000
#define BU9XLCD_STOP_ATTEMPTS	3

static void bu9xlcd_switch_off(struct bu9xlcd_core *core)
{
	mutex_lock(&core->lock);
	core->powered = false;
	mutex_unlock(&core->lock);

	bu9xlcd_power_cut(core);
}

/* Powers the chip down for good, whether or not the bus works. */
static void bu9xlcd_core_stop(void *data)
{
	struct bu9xlcd_core *core = data;
	unsigned int i;

	bu9xlcd_pause(core);
	for (i = 0; i < BU9XLCD_STOP_ATTEMPTS; i++)
		if (!bu9xlcd_power_idle(core))
			break;
	bu9xlcd_switch_off(core);
}

/* Gets the supply, the clock and INHb. Nothing is sent until bu9xlcd_core_start(). */
int bu9xlcd_core_init(struct bu9xlcd *lcd)
{
	struct bu9xlcd_core *core;

	core = devm_kzalloc(lcd->dev, sizeof(*core), GFP_KERNEL);
	if (!core)
		return -ENOMEM;

	lcd->core = core;
	core->lcd = lcd;
	mutex_init(&core->lock);
	spin_lock_init(&core->faults_lock);
	bu9xlcd_commit_init(core);

	return bu9xlcd_power_get(core);
}

/*
 * Measures the SPI controller's speeds. The chip must have power before SCL may toggle. A
 * chip that has power already is left alone, because probe may yet reject the controller.
 */
static int bu9xlcd_calibrate(struct bu9xlcd *lcd)
{
	int ret;

	if (!bu9xlcd_power_present(lcd->core)) {
		ret = bu9xlcd_power_supply(lcd->core);
		if (ret)
			return ret;
	}

	ret = bu9xlcd_speed_calibrate_frames(&lcd->bus);
	if (ret || !lcd->keys)
		return ret;

	return bu9xlcd_speed_calibrate_keys(&lcd->bus);
}

int bu9xlcd_core_start(struct bu9xlcd *lcd)
{
	struct bu9xlcd_core *core = lcd->core;
	int ret;

	ret = devm_add_action(lcd->dev, bu9xlcd_core_stop, core);
	if (ret)
		return ret;

	core->state.contrast = lcd->board.contrast;
	core->state.high = lcd->board.external_pwm;
	ret = bu9xlcd_calibrate(lcd);
	if (!ret)
		ret = bu9xlcd_send_once(core);
	if (ret)
		return dev_err_probe(lcd->dev, ret, "cannot start the chip\n");

	core->paused = false;
	bu9xlcd_set_refresh(lcd, BU9XLCD_REFRESH_MS);

	return 0;
}

void bu9xlcd_core_shutdown(struct bu9xlcd *lcd)
{
	if (lcd->board.retain)
		bu9xlcd_pause(lcd->core);
	else
		bu9xlcd_core_stop(lcd->core);
}

/*
 * The chip keeps its power if an output was left on, or a key may wake the system. It
 * also keeps it on a board that uses PWMIN, because the driver cannot stop that signal,
 * and no input of an unpowered chip may be driven.
 */
int bu9xlcd_core_suspend(struct bu9xlcd *lcd, bool keys_wake)
{
	struct bu9xlcd_core *core = lcd->core;
	bool needed;
	int ret;

	bu9xlcd_pause(core);

	mutex_lock(&core->lock);
	needed = keys_wake || core->state.high || core->state.pwm || lcd->board.external_pwm;
	mutex_unlock(&core->lock);

	ret = needed ? bu9xlcd_send_once(core) : bu9xlcd_power_idle(core);
	if (ret)
		return bu9xlcd_unpause(core, ret);

	if (needed)
		bu9xlcd_power_finish_frame(core);
	else
		bu9xlcd_switch_off(core);

	return 0;
}

int bu9xlcd_core_resume(struct bu9xlcd *lcd)
{
	return bu9xlcd_unpause(lcd->core, bu9xlcd_switch_on(lcd->core));
}
