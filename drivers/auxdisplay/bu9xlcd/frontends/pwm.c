// SPDX-License-Identifier: GPL-2.0-only
/*
 * The P/G pins as PWM outputs.
 *
 * Limitations:
 * - All channels share one period, and the chip has only 16, none under 256 us. Boards
 *   name any period for a backlight or an LED, where only the ratio matters. So a
 *   consumer in the device tree gets its ratio, at the period that the chip runs at, and
 *   .get_state() reports its times as it gave them.
 * - Other requests, such as those of sysfs, are rounded down as usual. One that needs
 *   another period than a modulated channel has is refused.
 * - 0 % and 100 % are made in the pin's GPO mode, since most parts' duty fields lack
 *   one or the other. They need no period.
 * - Inverted polarity is the complementary duty, so the period starts high.
 * - A disabled channel is at its inactive level.
 * - Times are those of the typical oscillator, which may be half as fast.
 * - A new duty takes effect when the next period starts. A new period travels in
 *   another frame, so the two do not change at the same instant.
 */

#include <dt-bindings/pwm/pwm.h>
#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/math.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/pwm.h>
#include <linux/string.h>
#include <linux/sysfs.h>
#include <linux/time64.h>

#include "../bu9xlcd.h"
#include "../compat.h"
#include "../logic/pwm-rounding.h"

/*
 * Without brightness-levels, pwm-backlight makes up to 4096 levels, but fewer if its period
 * is short. Existing boards rely on having all 4096 at any period, so a shorter period in
 * the device tree is raised to this one. The chip's shortest period is longer still.
 */
#define BU9XLCD_MIN_DT_PERIOD_NS	100000

/**
 * struct bu9xlcd_pwm - the channels
 * @lcd: the chip
 * @lock: guards the members below, and is held across a request to the core
 * @requested: a bit for each channel that has a user
 * @from_dt: a bit for each channel whose user is a consumer in the device tree
 * @modulated: a bit for each channel that is between 0 % and 100 %, and so needs @pf
 * @pf: the period that the chip runs at
 * @dt_pf: the period that suits the first of the consumers in the device tree
 * @states: what .get_state() reports for each channel
 * @logged_pfs: for each channel, a bit for each PF whose rate has been logged
 */
struct bu9xlcd_pwm {
	struct bu9xlcd *lcd;
	struct mutex lock; /* for all below */
	unsigned long requested;
	unsigned long from_dt;
	unsigned long modulated;
	u8 pf;
	u8 dt_pf;
	struct pwm_state states[BU9XLCD_MAX_CHANNELS];
	unsigned long logged_pfs[BU9XLCD_MAX_CHANNELS];
};

static u64 bu9xlcd_pwm_period_ns(const struct bu9xlcd_pwm *priv, unsigned int pf)
{
	const struct bu9xlcd_board *board = &priv->lcd->board;

	return bu9xlcd_wave_ns(board, pf, board->chip->pwm_levels);
}

/* Returns @pf, unless another channel needs the period that the chip runs at. */
static unsigned int bu9xlcd_pwm_usable_pf(const struct bu9xlcd_pwm *priv, unsigned int channel,
					  unsigned int pf)
{
	return priv->modulated & ~BIT(channel) ? priv->pf : pf;
}

/* Sets a channel's waveform. Here @wave counts the steps at the active level. */
static int bu9xlcd_pwm_write(struct bu9xlcd_pwm *priv, unsigned int channel,
			     struct bu9xlcd_wave wave, enum pwm_polarity polarity,
			     enum bu9xlcd_on_error on_error)
{
	unsigned int pf = bu9xlcd_pwm_usable_pf(priv, channel, wave.pf);
	unsigned int levels = priv->lcd->board.chip->pwm_levels;
	bool modulated = wave.steps && wave.steps < levels;
	int ret;

	if (modulated && wave.pf != pf)
		return -EBUSY;

	wave.pf = pf;
	if (polarity == PWM_POLARITY_INVERSED)
		wave.steps = levels - wave.steps;

	ret = bu9xlcd_set_wave(priv->lcd, channel, wave, on_error);
	if (ret && on_error == BU9XLCD_UNDO)
		return ret;

	priv->pf = pf;
	__assign_bit(channel, &priv->modulated, modulated);

	return 0;
}

/* After a bus error the change is undone, as the PWM core then assumes that nothing changed. */
static int bu9xlcd_pwm_apply_times(struct bu9xlcd_pwm *priv, unsigned int channel,
				   const struct pwm_state *wanted)
{
	const struct bu9xlcd_board *board = &priv->lcd->board;
	struct bu9xlcd_wave wave = { .pf = priv->pf };
	int ret;

	if (wanted->enabled) {
		ret = bu9xlcd_wave_round(board, wanted->period, wanted->duty_cycle, &wave);
		if (ret)
			return ret;
	}

	ret = bu9xlcd_pwm_write(priv, channel, wave, wanted->polarity, BU9XLCD_UNDO);
	if (ret)
		return ret;

	priv->states[channel] = *wanted;
	priv->states[channel].period = bu9xlcd_pwm_period_ns(priv, wave.pf);
	priv->states[channel].duty_cycle = bu9xlcd_wave_ns(board, wave.pf, wave.steps);

	return 0;
}

/* A pwm-clock goes on reporting the rate that it names, so log the true one, once. */
static void bu9xlcd_pwm_log_rate(struct bu9xlcd_pwm *priv, const struct pwm_device *pwm,
				 unsigned int pf)
{
	u32 ns = bu9xlcd_pwm_period_ns(priv, pf), named_ns = pwm->args.period;

	if (max(ns, named_ns) - min(ns, named_ns) <= ns / 128 ||
	    __test_and_set_bit(pf, &priv->logged_pfs[pwm->hwpwm]))
		return;

	dev_info(priv->lcd->dev, "PWM channel %u runs at %lu Hz, not at %lu Hz; its duty is kept as a ratio\n",
		 pwm->hwpwm, DIV_ROUND_CLOSEST((ulong)NSEC_PER_SEC, ns),
		 DIV_ROUND_CLOSEST((ulong)NSEC_PER_SEC, named_ns));
}

/*
 * A bus error is not returned: pwm-backlight ignores errors and never tries again. The
 * change is kept instead, and the core sends it as soon as the bus works.
 */
static int bu9xlcd_pwm_apply_ratio(struct bu9xlcd_pwm *priv, const struct pwm_device *pwm,
				   const struct pwm_state *wanted)
{
	const struct bu9xlcd_board *board = &priv->lcd->board;
	struct bu9xlcd_wave wave = { .pf = priv->pf };
	unsigned int channel = pwm->hwpwm;

	if (wanted->enabled) {
		/* Some consumers, such as pwm-beeper, choose their periods as they go. */
		wave.pf = wanted->period == pwm->args.period ?
			  priv->dt_pf : bu9xlcd_wave_pick_pf(board, wanted->period);
		wave.pf = bu9xlcd_pwm_usable_pf(priv, channel, wave.pf);
		wave.steps = bu9xlcd_wave_scale(board, wanted->period, wanted->duty_cycle);
		if (wanted->period == pwm->args.period)
			bu9xlcd_pwm_log_rate(priv, pwm, wave.pf);
	}
	priv->states[channel] = *wanted;

	return bu9xlcd_pwm_write(priv, channel, wave, wanted->polarity, BU9XLCD_KEEP);
}

static int bu9xlcd_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			     const struct pwm_state *wanted)
{
	struct bu9xlcd_pwm *priv = pwmchip_get_drvdata(chip);
	int ret;

	mutex_lock(&priv->lock);
	if (test_bit(pwm->hwpwm, &priv->from_dt))
		ret = bu9xlcd_pwm_apply_ratio(priv, pwm, wanted);
	else
		ret = bu9xlcd_pwm_apply_times(priv, pwm->hwpwm, wanted);
	mutex_unlock(&priv->lock);

	return ret;
}

static int bu9xlcd_pwm_get_state(struct pwm_chip *chip, struct pwm_device *pwm,
				 struct pwm_state *state)
{
	struct bu9xlcd_pwm *priv = pwmchip_get_drvdata(chip);

	mutex_lock(&priv->lock);
	*state = priv->states[pwm->hwpwm];
	mutex_unlock(&priv->lock);

	return 0;
}

/* Puts a channel at its inactive level. After a bus error, the core retries the change. */
static void bu9xlcd_pwm_disable(struct bu9xlcd_pwm *priv, unsigned int channel)
{
	bu9xlcd_pwm_write(priv, channel, (struct bu9xlcd_wave){ .pf = priv->pf },
			  priv->states[channel].polarity, BU9XLCD_KEEP);
}

static int bu9xlcd_pwm_request(struct pwm_chip *chip, struct pwm_device *pwm)
{
	struct bu9xlcd_pwm *priv = pwmchip_get_drvdata(chip);
	unsigned int channel = pwm->hwpwm;
	int ret;

	if (priv->lcd->board.external_pwm & BIT(channel))
		return -EBUSY;

	ret = bu9xlcd_claim_output(priv->lcd, channel);
	if (ret)
		return ret;

	mutex_lock(&priv->lock);
	__set_bit(channel, &priv->requested);
	if (!test_bit(channel, &priv->from_dt))
		priv->states[channel] = (struct pwm_state){
			.period = bu9xlcd_pwm_period_ns(priv, priv->pf),
		};
	bu9xlcd_pwm_disable(priv, channel);
	mutex_unlock(&priv->lock);

	return 0;
}

static void bu9xlcd_pwm_free(struct pwm_chip *chip, struct pwm_device *pwm)
{
	struct bu9xlcd_pwm *priv = pwmchip_get_drvdata(chip);

	mutex_lock(&priv->lock);
	bu9xlcd_pwm_disable(priv, pwm->hwpwm);
	__clear_bit(pwm->hwpwm, &priv->requested);
	__clear_bit(pwm->hwpwm, &priv->from_dt);
	mutex_unlock(&priv->lock);

	bu9xlcd_release_output(priv->lcd, pwm->hwpwm);
}

/* The first consumer in the device tree leaves the period to a channel that is enabled. */
static unsigned int bu9xlcd_pwm_first_pf(const struct bu9xlcd_pwm *priv, u64 period_ns)
{
	unsigned int channel;

	for_each_set_bit(channel, &priv->requested, BU9XLCD_MAX_CHANNELS)
		if (priv->states[channel].enabled)
			return priv->pf;

	return bu9xlcd_wave_pick_pf(&priv->lcd->board, period_ns);
}

/*
 * Marks a channel as a device tree consumer's, before it is requested. The request
 * needs the polarity to know which level is inactive, and an LED with default-state
 * "keep" takes its period and polarity from the state that the request finds.
 */
static int bu9xlcd_pwm_reserve(struct bu9xlcd_pwm *priv, const struct of_phandle_args *args)
{
	unsigned int channel = args->args[0];
	struct pwm_state state = { .period = args->args_count > 1 ? args->args[1] : 0 };

	if ((priv->requested | priv->from_dt) & BIT(channel))
		return -EBUSY;

	if (!priv->from_dt)
		priv->dt_pf = bu9xlcd_pwm_first_pf(priv, state.period);
	if (!state.period)
		state.period = bu9xlcd_pwm_period_ns(priv, priv->dt_pf);
	if (args->args_count > 2 && args->args[2] & PWM_POLARITY_INVERTED)
		state.polarity = PWM_POLARITY_INVERSED;

	priv->states[channel] = state;
	__set_bit(channel, &priv->from_dt);

	return 0;
}

static struct pwm_device *bu9xlcd_pwm_xlate(struct pwm_chip *chip,
					    const struct of_phandle_args *args)
{
	struct bu9xlcd_pwm *priv = pwmchip_get_drvdata(chip);
	struct pwm_device *pwm;
	int ret;

	if (!args->args_count || args->args[0] >= chip->npwm)
		return ERR_PTR(-EINVAL);

	mutex_lock(&priv->lock);
	ret = bu9xlcd_pwm_reserve(priv, args);
	mutex_unlock(&priv->lock);
	if (ret)
		return ERR_PTR(ret);

	pwm = of_pwm_xlate_with_flags(chip, args);

	mutex_lock(&priv->lock);
	if (IS_ERR(pwm)) {
		__clear_bit(args->args[0], &priv->from_dt);
	} else {
		/* This differs from the device tree's period only if that is 0. */
		pwm->args.period = priv->states[pwm->hwpwm].period;
		bu9xlcd_pwm_log_rate(priv, pwm,
				     bu9xlcd_pwm_usable_pf(priv, pwm->hwpwm, priv->dt_pf));
		pwm->args.period = max_t(u64, pwm->args.period, BU9XLCD_MIN_DT_PERIOD_NS);
	}
	mutex_unlock(&priv->lock);

	return pwm;
}

static const struct pwm_ops bu9xlcd_pwm_ops = {
	.request = bu9xlcd_pwm_request,
	.free = bu9xlcd_pwm_free,
	.apply = bu9xlcd_pwm_apply,
	.get_state = bu9xlcd_pwm_get_state,
	BU9XLCD_PWM_OPS_OWNER
};

static int bu9xlcd_pwm_remove_export_file(struct device *child, void *unused)
{
	static const struct attribute export = { .name = "export" };

	if (child->class && !strcmp(child->class->name, "pwm"))
		sysfs_remove_file(&child->kobj, &export);

	return 0;
}

/*
 * pwmchip_remove() frees the exported channels while "export" can still be written. A
 * channel exported just then is never freed, and pins this module. So remove that file
 * first, which also waits for a write in progress. Refusing in .request() would not do:
 * the PWM core notes the export only after that has returned.
 */
static void bu9xlcd_pwm_stop_exports(void *dev)
{
	device_for_each_child(dev, NULL, bu9xlcd_pwm_remove_export_file);
}

int bu9xlcd_pwm_register(struct bu9xlcd *lcd)
{
	struct bu9xlcd_pwm *priv;
	struct pwm_chip *chip;
	int ret;

	chip = devm_pwmchip_alloc(lcd->dev, min(lcd->board.outputs, lcd->board.chip->channels),
				  sizeof(*priv));
	if (IS_ERR(chip))
		return PTR_ERR(chip);

	priv = pwmchip_get_drvdata(chip);
	priv->lcd = lcd;
	mutex_init(&priv->lock);
	chip->ops = &bu9xlcd_pwm_ops;
	chip->of_xlate = bu9xlcd_pwm_xlate;
	bu9xlcd_pwm_set_cells(chip, 3);

	ret = devm_pwmchip_add(lcd->dev, chip);
	if (ret)
		return ret;

	return devm_add_action_or_reset(lcd->dev, bu9xlcd_pwm_stop_exports, lcd->dev);
}
