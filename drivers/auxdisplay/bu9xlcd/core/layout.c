// SPDX-License-Identifier: GPL-2.0-only
/* Chooses the frame layout at probe: the part's own, or the "layout" parameter's. */

#include <linux/device.h>
#include <linux/minmax.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/moduleparam.h>
#include <linux/string.h>

#include "../logic/settings.h"
#include "layout.h"

/*
 * The parameter's own lock guards these. The buffer is static because a built-in
 * driver gets its parameters before kmalloc() works.
 */
static char bu9xlcd_layout_text[4096];
static bool bu9xlcd_layout_was_cut;

/*
 * Unlike a charp, this takes a text of any length, so that a mistake in modprobe.d
 * costs only the probe, which can say what is wrong.
 */
static int bu9xlcd_layout_set(const char *text, const struct kernel_param *kp)
{
	size_t length = strlen(text);

	/* sysfs splits a longer write into pages, and the last would replace the rest. */
	if (length == PAGE_SIZE)
		return -E2BIG;

	if (length && text[length - 1] == '\n')
		length--;
	bu9xlcd_layout_was_cut = length >= sizeof(bu9xlcd_layout_text);
	length = min(length, sizeof(bu9xlcd_layout_text) - 1);
	memcpy(bu9xlcd_layout_text, text, length);
	bu9xlcd_layout_text[length] = '\0';

	return 0;
}

static int bu9xlcd_layout_get(char *buffer, const struct kernel_param *kp)
{
	return scnprintf(buffer, PAGE_SIZE, "%s\n", bu9xlcd_layout_text);
}

static const struct kernel_param_ops bu9xlcd_layout_ops = {
	.set = bu9xlcd_layout_set,
	.get = bu9xlcd_layout_get,
};

module_param_cb(layout, &bu9xlcd_layout_ops, NULL, 0644);
MODULE_PARM_DESC(layout, "Frames that correct a part's layout, as \"PART: FRAME; FRAME\"; read at probe");

static int bu9xlcd_apply_parameter(struct device *dev, struct bu9xlcd_board *board, char *error)
{
	int ret;

	if (bu9xlcd_layout_ignored(bu9xlcd_layout_text, error))
		dev_warn(dev, "layout: %*pEhp\n", (int)strlen(error), error);

	ret = bu9xlcd_correct_layout(board, bu9xlcd_layout_text, error);
	if (ret || !bu9xlcd_layout_was_cut)
		return ret;

	scnprintf(error, BU9XLCD_ERROR_SIZE, "the text is longer than %zu bytes",
		  sizeof(bu9xlcd_layout_text) - 1);

	return -EINVAL;
}

/* Call this once the board's duty is known, and before any frame is packed. */
int bu9xlcd_load_layout(struct device *dev, struct bu9xlcd_board *board)
{
	char error[BU9XLCD_ERROR_SIZE];
	int ret;

	ret = bu9xlcd_parse_layout(board, error);
	if (!ret) {
		kernel_param_lock(THIS_MODULE);
		ret = bu9xlcd_apply_parameter(dev, board, error);
		kernel_param_unlock(THIS_MODULE);
	}
	if (ret)
		return dev_err_probe(dev, ret, "layout: %*pEhp\n", (int)strlen(error), error);

	return 0;
}

void bu9xlcd_warn_if_inferred(struct device *dev, const struct bu9xlcd_board *board)
{
	if (board->layout.evidence == BU9XLCD_INFERRED)
		dev_warn(dev, "the frame layout of the %s at duty %u is inferred and may be wrong; see Documentation/user/layout.rst of bu9xlcd\n",
			 board->part->name, board->commons);
}
