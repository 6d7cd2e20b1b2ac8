// SPDX-License-Identifier: GPL-2.0-only
/* Makes the keypad's input device, and takes its interrupt, as the device tree says. */

#include <linux/device.h>
#include <linux/input.h>
#include <linux/input/matrix_keypad.h>
#include <linux/interrupt.h>
#include <linux/kthread.h>
#include <linux/pm_wakeirq.h>
#include <linux/property.h>
#include <linux/sched.h>
#include <linux/spi/spi.h>

#include "keys.h"

#define BU9XLCD_POLL_MS		20U
#define BU9XLCD_MAX_POLL_MS	1000

static void bu9xlcd_keys_stop(void *keys)
{
	bu9xlcd_keys_suspend(keys, false);
}

static void bu9xlcd_keys_clear_wakeup(void *dev)
{
	dev_pm_clear_wake_irq(dev);
	device_init_wakeup(dev, false);
}

static int bu9xlcd_keys_request_irq(struct bu9xlcd_keys *keys)
{
	struct device *dev = keys->lcd->dev;
	int ret;

	keys->masked = true;
	ret = devm_request_threaded_irq(dev, keys->irq, NULL, bu9xlcd_keys_irq,
					IRQF_ONESHOT | IRQF_NO_AUTOEN, dev_name(dev), keys);
	if (ret)
		return dev_err_probe(dev, ret, "interrupts: cannot request it\n");
	if (!device_property_present(dev, "wakeup-source"))
		return 0;

	ret = devm_add_action(dev, bu9xlcd_keys_clear_wakeup, dev);
	if (ret)
		return ret;

	ret = device_init_wakeup(dev, true);
	if (ret)
		return ret;

	return dev_pm_set_wake_irq(dev, keys->irq);
}

static void bu9xlcd_keys_stop_thread(void *thread)
{
	kthread_stop(thread);
}

/*
 * Polls and releases run at the priority of an interrupt's thread. From a workqueue, a
 * real-time program could delay a release, and so turn a tap into a long press. Waking
 * the interrupt's own thread would not do: an interrupt on a GPIO expander has none.
 */
static int bu9xlcd_keys_start_thread(struct bu9xlcd_keys *keys)
{
	struct device *dev = keys->lcd->dev;
	struct task_struct *thread;

	thread = kthread_run(kthread_worker_fn, &keys->worker, "keys/%s", dev_name(dev));
	if (IS_ERR(thread))
		return PTR_ERR(thread);

	sched_set_fifo(thread);

	return devm_add_action_or_reset(dev, bu9xlcd_keys_stop_thread, thread);
}

int bu9xlcd_keys_register(struct bu9xlcd_keys *keys)
{
	int ret;

	ret = bu9xlcd_keys_start_thread(keys);
	if (ret)
		return ret;

	ret = input_register_device(keys->input);
	if (ret)
		return ret;

	if (keys->irq) {
		ret = bu9xlcd_keys_request_irq(keys);
		if (ret)
			return ret;
	}

	ret = devm_add_action(keys->lcd->dev, bu9xlcd_keys_stop, keys);
	if (ret)
		return ret;

	bu9xlcd_keys_resume(keys);

	return 0;
}

static int bu9xlcd_keys_read_wiring(struct bu9xlcd_keys *keys)
{
	struct spi_device *spi = keys->lcd->bus.spi;
	struct device *dev = &spi->dev;

	if (spi->controller->flags & SPI_CONTROLLER_NO_RX)
		return dev_err_probe(dev, -EINVAL, "linux,keymap: needs SDO on a MISO line\n");

	keys->diodes = device_property_present(dev, "rohm,key-diodes");
	if (spi->irq > 0) {
		keys->irq = spi->irq;
		if (device_property_present(dev, "poll-interval"))
			return dev_err_probe(dev, -EINVAL,
					     "poll-interval: not with an interrupt\n");

		return 0;
	}

	if (device_property_present(dev, "interrupts") ||
	    device_property_present(dev, "interrupts-extended"))
		return dev_err_probe(dev, -EINVAL, "interrupts: cannot get it\n");
	if (device_property_present(dev, "wakeup-source"))
		return dev_err_probe(dev, -EINVAL, "wakeup-source: needs interrupts\n");

	keys->timing.poll_ms = BU9XLCD_POLL_MS;

	return bu9xlcd_read_u32(dev, "poll-interval", 1, BU9XLCD_MAX_POLL_MS,
				&keys->timing.poll_ms);
}

/*
 * A key that the keymap leaves out is KEY_UNKNOWN, so that evtest shows its scan code.
 * matrix_keypad_build_keymap() is not used: it needs CONFIG_INPUT_MATRIXKMAP, which a
 * module built out of tree cannot select, and the keys must work on kernels without it.
 */
static int bu9xlcd_keys_read_codes(struct bu9xlcd_keys *keys)
{
	const struct bu9xlcd_board *board = &keys->lcd->board;
	unsigned int columns = board->chip->key_columns.count;
	u32 keymap[BU9XLCD_MAX_KEYS];
	int i, count;

	count = bu9xlcd_read_keymap(keys->lcd, keymap);
	if (count < 0)
		return count;

	for (i = board->first_key_row * columns; i < board->chip->key_rows.count * columns; i++)
		keys->keycodes[bu9xlcd_scan_code(keys, i)] = KEY_UNKNOWN;
	for (i = 0; i < count; i++)
		keys->keycodes[MATRIX_SCAN_CODE(KEY_ROW(keymap[i]), KEY_COL(keymap[i]),
						BU9XLCD_ROW_SHIFT)] = KEY_VAL(keymap[i]);

	return 0;
}

static int bu9xlcd_keys_alloc_input(struct bu9xlcd_keys *keys)
{
	struct device *dev = keys->lcd->dev;
	struct input_dev *input;
	unsigned int i;

	input = devm_input_allocate_device(dev);
	if (!input)
		return -ENOMEM;

	input->name = devm_kasprintf(dev, GFP_KERNEL, "%s keys", keys->lcd->board.part->name);
	input->phys = devm_kasprintf(dev, GFP_KERNEL, "%s/input0", dev_name(dev));
	if (!input->name || !input->phys)
		return -ENOMEM;

	/*
	 * Only polling stops when the device is closed. An interrupt costs nothing while no
	 * key is down, and may have to wake the system.
	 */
	if (!keys->irq) {
		input->open = bu9xlcd_keys_open;
		input->close = bu9xlcd_keys_close;
	}
	input_set_drvdata(input, keys);

	input->id.bustype = BUS_SPI;
	input->keycode = keys->keycodes;
	input->keycodesize = sizeof(keys->keycodes[0]);
	input->keycodemax = keys->lcd->board.chip->key_rows.count << BU9XLCD_ROW_SHIFT;
	for (i = 0; i < input->keycodemax; i++)
		input_set_capability(input, EV_KEY, keys->keycodes[i]);
	input_set_capability(input, EV_MSC, MSC_SCAN);
	if (device_property_present(dev, "autorepeat"))
		__set_bit(EV_REP, input->evbit);
	keys->input = input;

	return 0;
}

int bu9xlcd_keys_init(struct bu9xlcd *lcd)
{
	struct bu9xlcd_keys *keys;
	int ret;

	keys = devm_kzalloc(lcd->dev, sizeof(*keys), GFP_KERNEL);
	if (!keys)
		return -ENOMEM;

	lcd->keys = keys;
	keys->lcd = lcd;
	bu9xlcd_keys_init_events(keys);

	ret = bu9xlcd_keys_read_wiring(keys);
	if (ret)
		return ret;

	ret = bu9xlcd_keys_read_codes(keys);
	if (ret)
		return ret;

	return bu9xlcd_keys_alloc_input(keys);
}
