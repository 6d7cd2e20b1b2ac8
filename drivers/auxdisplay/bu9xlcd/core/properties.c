// SPDX-License-Identifier: GPL-2.0-only
/* Reads the properties of the chip's own node, and checks them against the part. */

#include <linux/bitops.h>
#include <linux/device.h>
#include <linux/input-event-codes.h>
#include <linux/input/matrix_keypad.h>
#include <linux/kernel.h>
#include <linux/property.h>

#include "../bu9xlcd.h"

#define BU9XLCD_DUTY		4
#define BU9XLCD_BIAS		3
#define BU9XLCD_FRAME_RATE_HZ	80

/*
 * Returns whether the node has the property @name and the kernel can support it. @built
 * says whether CONFIG_@option is enabled. If it is not, the property is ignored with a
 * warning.
 */
bool bu9xlcd_wants(struct bu9xlcd *lcd, const char *name, bool built, const char *option)
{
	if (!device_property_present(lcd->dev, name))
		return false;
	if (!built)
		dev_warn(lcd->dev, "%s: ignored, as this kernel lacks CONFIG_%s\n", name, option);

	return built;
}

/* Returns how many cells an optional property has, and puts them in @cells. */
static int bu9xlcd_read_cells(struct device *dev, const char *name, u32 *cells, int max)
{
	int count;

	if (!device_property_present(dev, name))
		return 0;

	count = device_property_count_u32(dev, name);
	if (count < 1 || count > max || device_property_read_u32_array(dev, name, cells, count))
		return dev_err_probe(dev, -EINVAL, "%s: must have %s%d cell%s\n", name,
				     max > 1 ? "1 to " : "", max, max > 1 ? "s" : "");

	return count;
}

/* Leaves @value alone if the property is absent. */
int bu9xlcd_read_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value)
{
	int ret = bu9xlcd_read_cells(dev, name, value, 1);

	if (ret <= 0)
		return ret;
	if (*value < min || *value > max)
		return dev_err_probe(dev, -EINVAL, "%s: %u is not within %u to %u\n", name,
				     *value, min, max);

	return 0;
}

/* Fails if the node has the property @name. @has completes the message "this part has ...". */
int bu9xlcd_refuse(struct device *dev, const char *name, const char *has)
{
	if (device_property_present(dev, name))
		return dev_err_probe(dev, -EINVAL, "%s: this part has %s\n", name, has);

	return 0;
}

/* Call this if the property @needed is absent. It fails if the node has any of @names. */
static int bu9xlcd_refuse_without(struct device *dev, const char * const *names,
				  const char *needed)
{
	for (; *names; names++)
		if (device_property_present(dev, *names))
			return dev_err_probe(dev, -EINVAL, "%s: needs %s\n", *names, needed);

	return 0;
}

/* Reads an optional count. It must be at least @min, and bit N of @choices allows N. */
static int bu9xlcd_read_choice(struct device *dev, const char *name, u32 min,
			       unsigned long choices, u8 *count)
{
	u32 value = 0;
	int ret;

	ret = bu9xlcd_read_u32(dev, name, min, __fls(choices), &value);
	if (ret)
		return ret;
	if (!(choices & BIT(value))) {
		choices &= ~(BIT(min) - 1);
		return dev_err_probe(dev, -EINVAL, "%s: this part takes %*pbl, not %u\n", name,
				     BITS_PER_LONG, &choices, value);
	}

	*count = value;

	return 0;
}

static int bu9xlcd_read_drive(struct bu9xlcd *lcd)
{
	u32 commons = BU9XLCD_DUTY, bias = BU9XLCD_BIAS;
	struct bu9xlcd_board *board = &lcd->board;
	struct device *dev = lcd->dev;
	int ret;

	/* The default is 1/4 duty, or the next lower one on a part that lacks it. */
	while (!board->chip->duties[commons].layout)
		commons--;

	ret = bu9xlcd_read_u32(dev, "rohm,duty", 1, BU9XLCD_MAX_COMMONS, &commons);
	if (ret)
		return ret;
	if (!board->chip->duties[commons].layout)
		return dev_err_probe(dev, -EINVAL, "rohm,duty: this part has no duty %u\n",
				     commons);

	ret = bu9xlcd_read_u32(dev, "rohm,bias", 2, 3, &bias);
	if (ret)
		return ret;

	board->commons = commons;
	board->half_bias = bias == 2;
	board->frame_inversion = device_property_present(dev, "rohm,frame-inversion");
	if (!board->chip->frame_inversion)
		return bu9xlcd_refuse(dev, "rohm,frame-inversion", "only line inversion");

	return 0;
}

static int bu9xlcd_read_frame_rate(struct bu9xlcd *lcd)
{
	u32 min_hz, max_hz, hz = BU9XLCD_FRAME_RATE_HZ;
	int ret;

	if (lcd->board.chip->num_dividers == 1)
		return bu9xlcd_refuse(lcd->dev, "rohm,frame-rate-hz", "a fixed divider");

	bu9xlcd_frame_rate_range(&lcd->board, &min_hz, &max_hz);
	ret = bu9xlcd_read_u32(lcd->dev, "rohm,frame-rate-hz", min_hz, max_hz, &hz);
	if (ret)
		return ret;

	lcd->board.fc = bu9xlcd_nearest_fc(&lcd->board, hz);

	return 0;
}

static int bu9xlcd_read_contrast(struct bu9xlcd *lcd)
{
	const struct bu9xlcd_board *board = &lcd->board;
	u32 contrast = BU9XLCD_MAX_CONTRAST;
	struct device *dev = lcd->dev;
	int ret;

	lcd->board.contrast = contrast;
	if (!board->chip->contrasts)
		return bu9xlcd_refuse(dev, "rohm,contrast", "none");

	ret = bu9xlcd_read_u32(dev, "rohm,contrast", 0, BU9XLCD_MAX_CONTRAST, &contrast);
	if (ret)
		return ret;

	/* Released device trees may name this step, so it is corrected rather than refused. */
	if (!board->vdd_uv &&
	    board->chip->withdrawn_contrasts & BIT(BU9XLCD_MAX_CONTRAST - contrast)) {
		dev_warn(dev, "rohm,contrast: this part forbids %u; using %u\n", contrast,
			 contrast - 1);
		contrast--;
	}
	if (!bu9xlcd_contrast_valid(board, contrast))
		return dev_err_probe(dev, -EINVAL, "rohm,contrast: this part forbids %u%s\n",
				     contrast, board->vdd_uv ? " at this vdd-supply" : "");

	lcd->board.contrast = contrast;

	return 0;
}

static int bu9xlcd_read_external_pwm(struct bu9xlcd *lcd)
{
	struct bu9xlcd_board *board = &lcd->board;
	u32 pins[BU9XLCD_MAX_OUTPUTS];
	int i, count;

	count = bu9xlcd_read_cells(lcd->dev, "rohm,external-pwm-pins", pins, ARRAY_SIZE(pins));
	if (count <= 0)
		return count;
	if (!board->chip->pwm_input_pin)
		return bu9xlcd_refuse(lcd->dev, "rohm,external-pwm-pins", "no PWMIN pin");

	for (i = 0; i < count; i++) {
		if (!pins[i] || pins[i] > board->outputs)
			return dev_err_probe(lcd->dev, -EINVAL,
					     "rohm,external-pwm-pins: %u is not one of the %u in rohm,output-pins\n",
					     pins[i], board->outputs);

		board->external_pwm |= BIT(pins[i] - 1);
	}

	return 0;
}

static int bu9xlcd_read_outputs(struct bu9xlcd *lcd)
{
	static const char * const users[] = { "gpio-controller", "#pwm-cells", NULL };
	struct bu9xlcd_board *board = &lcd->board;
	int ret;

	if (!board->chip->channels) {
		ret = bu9xlcd_refuse(lcd->dev, "#pwm-cells", "no PWM");
		if (ret)
			return ret;
	}

	ret = bu9xlcd_read_choice(lcd->dev, "rohm,output-pins", 0, board->chip->output_choices,
				  &board->outputs);
	if (ret)
		return ret;

	if (!board->outputs) {
		ret = bu9xlcd_refuse_without(lcd->dev, users, "rohm,output-pins");
		if (ret)
			return ret;
	}

	return bu9xlcd_read_external_pwm(lcd);
}

/*
 * Returns the number of entries, and puts them in @keymap, which has room for
 * BU9XLCD_MAX_KEYS. The pins' roles depend on it even in a kernel without input.
 */
int bu9xlcd_read_keymap(struct bu9xlcd *lcd, u32 *keymap)
{
	const struct bu9xlcd_chip *chip = lcd->board.chip;
	struct device *dev = lcd->dev;
	int i, count;
	u32 seen = 0;

	count = bu9xlcd_read_cells(dev, "linux,keymap", keymap, BU9XLCD_MAX_KEYS);
	for (i = 0; i < count; i++) {
		unsigned int row = KEY_ROW(keymap[i]), column = KEY_COL(keymap[i]);
		unsigned int key = row * chip->key_columns.count + column;
		const char *fault = NULL;

		if (row >= chip->key_rows.count || column >= chip->key_columns.count)
			fault = "is no key of this part";
		else if (seen & BIT(key))
			fault = "is there twice";
		else if (KEY_VAL(keymap[i]) > KEY_MAX)
			fault = "has no valid key code";
		if (fault)
			return dev_err_probe(dev, -EINVAL, "linux,keymap: row %u, column %u %s\n",
					     row, column, fault);

		seen |= BIT(key);
	}

	return count;
}

static int bu9xlcd_read_key_rows(struct bu9xlcd *lcd)
{
	static const char * const users[] = {
		"autorepeat", "interrupts", "interrupts-extended", "poll-interval",
		"rohm,key-diodes", "rohm,wakeup-rows", "wakeup-source", NULL
	};
	static const char * const wakers[] = { "rohm,wakeup-rows", NULL };
	struct bu9xlcd_board *board = &lcd->board;
	u32 keymap[BU9XLCD_MAX_KEYS];
	int i, count;

	count = bu9xlcd_read_keymap(lcd, keymap);
	if (count < 0)
		return count;
	if (!count) {
		board->first_key_row = BU9XLCD_NO_KEYS;
		return bu9xlcd_refuse_without(lcd->dev, users, "linux,keymap");
	}

	/* The chip always scans the rows whose pins cannot be segment pins. */
	board->first_key_row = board->chip->shared_rows;
	for (i = 0; i < count; i++)
		board->first_key_row = min_t(u8, board->first_key_row, KEY_ROW(keymap[i]));

	if (!device_property_present(lcd->dev, "wakeup-source"))
		return bu9xlcd_refuse_without(lcd->dev, wakers, "wakeup-source");

	return bu9xlcd_read_choice(lcd->dev, "rohm,wakeup-rows", 1, board->chip->wake_choices,
				   &board->wake_rows);
}

static int bu9xlcd_read_retain(struct bu9xlcd *lcd)
{
	lcd->board.retain = device_property_present(lcd->dev, "retain-state-shutdown");
	if (lcd->board.retain && lcd->board.external_clock)
		return dev_err_probe(lcd->dev, -EINVAL,
				     "retain-state-shutdown: not with clocks, which may stop and leave DC on the glass\n");

	return 0;
}

/* Call this after bu9xlcd_core_init(), which finds the clock's rate and the supply's voltage. */
int bu9xlcd_read_properties(struct bu9xlcd *lcd)
{
	int ret;

	ret = bu9xlcd_read_drive(lcd);
	if (ret)
		return ret;

	ret = bu9xlcd_read_frame_rate(lcd);
	if (ret)
		return ret;

	ret = bu9xlcd_read_contrast(lcd);
	if (ret)
		return ret;

	ret = bu9xlcd_read_outputs(lcd);
	if (ret)
		return ret;

	ret = bu9xlcd_read_key_rows(lcd);
	if (ret)
		return ret;

	return bu9xlcd_read_retain(lcd);
}
