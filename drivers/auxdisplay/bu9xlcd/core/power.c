// SPDX-License-Identifier: GPL-2.0-only
/*
 * The supply, the external clock and INHb, in the datasheets' order.
 *
 * One of the chip's outputs may switch a regulator or a clock. The regulator or clock
 * framework then holds its own lock while it takes core->lock, so this file must not call
 * either with core->lock held. Only bu9xlcd_power_release() runs under that lock. The
 * other functions run while commits cannot send.
 *
 * One deadlock remains possible, between the clock framework and the SPI core: a clock
 * on one of the outputs, with an SPI controller that calls clk_get_rate() in a
 * transfer. See Documentation/user/outputs.rst.
 */

#include <linux/clk.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>
#include <linux/regulator/consumer.h>

#include "internal.h"

#define BU9XLCD_MIN_CLOCK_HZ	30000
/*
 * The datasheets want VDD to take more than 1 ms to rise, more than 1 ms to fall, and
 * to stay off for more than 1 ms. These waits are added to the regulator's own delays.
 */
#define BU9XLCD_VDD_RISE_US	5000
#define BU9XLCD_VDD_OFF_US	5000
#define BU9XLCD_INHB_WAIT_US	10

static int bu9xlcd_get_supply(struct bu9xlcd_core *core)
{
	struct bu9xlcd *lcd = core->lcd;
	struct regulator *vdd;
	int uv;

	/* The supply is optional, and a dummy would not do: the contrast needs its voltage. */
	if (!bu9xlcd_wants(lcd, "vdd-supply", IS_ENABLED(CONFIG_REGULATOR), "REGULATOR"))
		return 0;

	vdd = devm_regulator_get_optional(lcd->dev, "vdd");
	if (IS_ERR(vdd))
		return dev_err_probe(lcd->dev, PTR_ERR(vdd), "vdd-supply: cannot get it\n");

	uv = regulator_get_voltage(vdd);
	lcd->board.vdd_uv = max(uv, 0);
	core->vdd = vdd;

	return 0;
}

static int bu9xlcd_get_clock(struct bu9xlcd_core *core)
{
	struct bu9xlcd *lcd = core->lcd;
	const struct bu9xlcd_chip *chip = lcd->board.chip;
	unsigned long hz;

	lcd->board.clock_hz = chip->osc_hz;
	if (!chip->clock_pin)
		return bu9xlcd_refuse(lcd->dev, "clocks", "no clock input");
	if (!device_property_present(lcd->dev, "clocks"))
		return 0;

	core->clock = devm_clk_get(lcd->dev, NULL);
	if (IS_ERR(core->clock))
		return dev_err_probe(lcd->dev, PTR_ERR(core->clock), "clocks: cannot get it\n");

	hz = clk_get_rate(core->clock);
	if (hz < BU9XLCD_MIN_CLOCK_HZ || hz > chip->clock_max_hz)
		return dev_err_probe(lcd->dev, -EINVAL, "clocks: %lu Hz is not within %u to %u\n",
				     hz, BU9XLCD_MIN_CLOCK_HZ, chip->clock_max_hz);

	lcd->board.clock_hz = hz;
	lcd->board.external_clock = true;

	return 0;
}

static int bu9xlcd_get_inhb(struct bu9xlcd_core *core)
{
	struct bu9xlcd *lcd = core->lcd;

	if (!bu9xlcd_wants(lcd, "enable-gpios", IS_ENABLED(CONFIG_GPIOLIB), "GPIOLIB"))
		return 0;
	if (!lcd->board.chip->inhb)
		return bu9xlcd_refuse(lcd->dev, "enable-gpios", "no INHb pin");

	/*
	 * Leave INHb as it is: the glass may still be lit from before a reboot, and probe
	 * may yet fail.
	 */
	core->inhb = devm_gpiod_get(lcd->dev, "enable", GPIOD_ASIS);
	if (IS_ERR(core->inhb))
		return dev_err_probe(lcd->dev, PTR_ERR(core->inhb),
				     "enable-gpios: cannot get the line\n");

	return 0;
}

int bu9xlcd_power_get(struct bu9xlcd_core *core)
{
	int ret;

	ret = bu9xlcd_get_supply(core);
	if (ret)
		return ret;

	ret = bu9xlcd_get_clock(core);
	if (ret)
		return ret;

	return bu9xlcd_get_inhb(core);
}

/* Puts a chip that has power into power saving, whatever it was doing. */
int bu9xlcd_power_idle(struct bu9xlcd_core *core)
{
	struct bu9xlcd_frames frames;
	unsigned int dd;
	int ret;

	if (core->stage == BU9XLCD_OFF)
		return 0;

	dd = bu9xlcd_pack_idle(&core->lcd->board, core->pins_off, &frames);
	while (dd--) {
		ret = bu9xlcd_bus_write(&core->lcd->bus, frames.bytes[dd]);
		if (ret)
			return ret;
	}
	core->may_be_lit = false;

	return 0;
}

/* Unlike setting only the level, this returns a GPIO expander's error on every kernel. */
static int bu9xlcd_set_inhb(struct bu9xlcd_core *core, int level)
{
	return core->inhb ? gpiod_direction_output(core->inhb, level) : 0;
}

/* Returns whether the chip has its supply, from this driver or from anyone else. */
bool bu9xlcd_power_present(struct bu9xlcd_core *core)
{
	return !core->vdd || regulator_is_enabled(core->vdd) > 0;
}

/*
 * Lowers INHb and switches the supply on. If there is no INHb GPIO and the supply was
 * already on, the chip may still be running from before a reboot.
 */
int bu9xlcd_power_supply(struct bu9xlcd_core *core)
{
	int ret;

	if (core->stage != BU9XLCD_OFF)
		return 0;

	ret = bu9xlcd_set_inhb(core, 0);
	if (ret)
		return ret;

	core->pins_off = core->inhb;
	if (core->vdd) {
		if (!regulator_is_enabled(core->vdd))
			core->pins_off = true;
		ret = regulator_enable(core->vdd);
		core->source_failed = ret;
		if (ret)
			return ret;

		fsleep(BU9XLCD_VDD_RISE_US);
	}
	core->stage = BU9XLCD_SUPPLIED;

	return 0;
}

/* Gets the chip ready for its frames. After an error, another call continues the sequence. */
int bu9xlcd_power_up(struct bu9xlcd_core *core)
{
	int ret;

	core->source_failed = false;
	ret = bu9xlcd_power_supply(core);
	if (ret)
		return ret;

	/* This also sets OC. Until then the chip drives the pin that the clock goes into. */
	ret = bu9xlcd_power_idle(core);
	if (ret)
		return ret;

	ret = clk_prepare_enable(core->clock);
	core->source_failed = ret;
	if (ret)
		return ret;

	core->stage = BU9XLCD_CLOCKED;

	return 0;
}

/* Lets the chip run, now that it has all its frames. */
int bu9xlcd_power_release(struct bu9xlcd_core *core)
{
	int ret;

	if (core->stage == BU9XLCD_RUNNING)
		return 0;

	fsleep(BU9XLCD_INHB_WAIT_US);
	ret = bu9xlcd_set_inhb(core, 1);
	if (ret)
		return ret;

	core->stage = BU9XLCD_RUNNING;

	return 0;
}

/*
 * Waits for the current LCD frame to end. The chip enters power saving only then, and needs
 * its clock and supply until it has.
 */
void bu9xlcd_power_finish_frame(struct bu9xlcd_core *core)
{
	const struct bu9xlcd_board *board = &core->lcd->board;
	unsigned int cycles = board->chip->dividers[board->fc];

	fsleep(bu9xlcd_longest_us(board, cycles + cycles / 8));
}

/* Switches everything off, after bu9xlcd_power_idle(). */
void bu9xlcd_power_cut(struct bu9xlcd_core *core)
{
	bool clocked = core->clock && core->stage >= BU9XLCD_CLOCKED;
	bool inhibited;

	if (core->stage == BU9XLCD_OFF)
		return;

	/* Wait even if there is nothing to switch, since the platform may cut the supply next. */
	bu9xlcd_power_finish_frame(core);
	inhibited = core->inhb && !bu9xlcd_set_inhb(core, 0);

	if (clocked && core->may_be_lit && !inhibited)
		dev_warn(core->lcd->dev,
			 "cannot blank the glass; leaving the clock on to keep DC off it\n");
	else if (clocked)
		clk_disable_unprepare(core->clock);

	if (core->vdd) {
		regulator_disable(core->vdd);
		fsleep(BU9XLCD_VDD_OFF_US);
	}
	core->stage = BU9XLCD_OFF;
}
