// SPDX-License-Identifier: GPL-2.0-only
/* /sys/kernel/debug/seglcd/seglcdN: what the driver believes about the chip. */

#include <linux/bits.h>
#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/init.h>
#include <linux/seglcd.h>
#include <linux/seq_file.h>

#include "../bu9xlcd.h"

static struct dentry *bu9xlcd_debugfs_root;

static int bu9xlcd_layout_show(struct seq_file *s, void *unused)
{
	const struct bu9xlcd *lcd = dev_get_drvdata(s->private);
	char text[BU9XLCD_FRAME_TEXT_SIZE];
	unsigned int dd;

	seq_printf(s, "evidence: %s\n", bu9xlcd_evidence_name(lcd->board.layout.evidence));
	for (dd = 0; dd < lcd->board.chip->frames; dd++) {
		bu9xlcd_format_frame(&lcd->board, dd, text);
		seq_printf(s, "%s\n", text);
	}

	return 0;
}

static int bu9xlcd_figures_show(struct seq_file *s, void *unused)
{
	const struct bu9xlcd *lcd = dev_get_drvdata(s->private);
	unsigned int figure = bu9xlcd_duty(&lcd->board)->figure;

	if (figure)
		seq_printf(s, "%u and %u\n", figure, figure + 1);

	return 0;
}

static int bu9xlcd_pins_show(struct seq_file *s, void *unused)
{
	const struct bu9xlcd *lcd = dev_get_drvdata(s->private);
	unsigned int pin;

	for (pin = 1; pin <= lcd->board.chip->pins; pin++)
		seq_printf(s, "S%u %s\n", pin,
			   bu9xlcd_role_name(bu9xlcd_pin_role(&lcd->board, pin)));

	return 0;
}

static int bu9xlcd_frames_show(struct seq_file *s, void *unused)
{
	struct bu9xlcd *lcd = dev_get_drvdata(s->private);
	struct bu9xlcd_frames sent;
	unsigned int dd, known;

	known = bu9xlcd_get_sent(lcd, &sent);
	for (dd = 0; dd < lcd->board.chip->frames; dd++)
		seq_printf(s, "%u%u: %*ph%s\n", dd / 2, dd % 2, lcd->board.chip->frame_bits / 8,
			   sent.bytes[dd], known & BIT(dd) ? "" : " (to be sent again)");

	return 0;
}

static int bu9xlcd_stats_show(struct seq_file *s, void *unused)
{
	struct bu9xlcd *lcd = dev_get_drvdata(s->private);
	struct bu9xlcd_bus_stats stats = bu9xlcd_bus_stats(&lcd->bus);

	seq_printf(s, "frames %llu\nerrors %llu\nkey_reads %llu\n", stats.frames, stats.errors,
		   stats.key_reads);

	return 0;
}

static void bu9xlcd_debugfs_unregister(void *dir)
{
	debugfs_remove(dir);
}

int bu9xlcd_debugfs_register(struct bu9xlcd *lcd)
{
	struct dentry *dir = debugfs_create_dir(seglcd_name(lcd->glass), bu9xlcd_debugfs_root);

	debugfs_create_devm_seqfile(lcd->dev, "figures", dir, bu9xlcd_figures_show);
	debugfs_create_devm_seqfile(lcd->dev, "frames", dir, bu9xlcd_frames_show);
	debugfs_create_devm_seqfile(lcd->dev, "layout", dir, bu9xlcd_layout_show);
	debugfs_create_devm_seqfile(lcd->dev, "pins", dir, bu9xlcd_pins_show);
	debugfs_create_devm_seqfile(lcd->dev, "stats", dir, bu9xlcd_stats_show);

	return devm_add_action_or_reset(lcd->dev, bu9xlcd_debugfs_unregister, dir);
}

void __init bu9xlcd_debugfs_init(void)
{
	bu9xlcd_debugfs_root = debugfs_create_dir("seglcd", NULL);
}

void bu9xlcd_debugfs_exit(void)
{
	debugfs_remove(bu9xlcd_debugfs_root);
}
