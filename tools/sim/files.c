// SPDX-License-Identifier: GPL-2.0-only
/* Tables of debugfs text files that live as long as a device is bound. */

#include <linux/debugfs.h>
#include <linux/device.h>
#include <linux/err.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "module.h"

struct sim_entry {
	const struct sim_file *file;
	void *owner;
	raw_spinlock_t *lock;
};

/* Cuts the first word off @text. It is empty if there is none. */
char *sim_next_word(char **text)
{
	char *word = *text;
	char *end = word + strcspn(word, " \t");

	*text = skip_spaces(end);
	*end = '\0';

	return word;
}

static int sim_file_show(struct seq_file *s, void *unused)
{
	const struct sim_entry *entry = s->private;

	if (!entry->file->show)
		return -EINVAL;

	raw_spin_lock_irq(entry->lock);
	entry->file->show(entry->owner, s);
	raw_spin_unlock_irq(entry->lock);

	return 0;
}

static int sim_file_store(const struct sim_entry *entry, char *text)
{
	int ret;

	if (!entry->lock)
		return entry->file->store(entry->owner, text);

	raw_spin_lock_irq(entry->lock);
	ret = entry->file->store(entry->owner, text);
	raw_spin_unlock_irq(entry->lock);

	return ret;
}

static ssize_t sim_file_write(struct file *filp, const char __user *buf,
			      size_t count, loff_t *ppos)
{
	const struct sim_entry *entry = file_inode(filp)->i_private;
	char *text;
	int ret;

	if (!entry->file->store || count >= PAGE_SIZE)
		return -EINVAL;

	text = memdup_user_nul(buf, count);
	if (IS_ERR(text))
		return PTR_ERR(text);

	ret = sim_file_store(entry, strim(text));
	kfree(text);
	if (ret)
		return ret;

	return count;
}

static int sim_file_open(struct inode *inode, struct file *filp)
{
	return single_open(filp, sim_file_show, inode->i_private);
}

static const struct file_operations sim_file_ops = {
	.owner = THIS_MODULE,
	.open = sim_file_open,
	.read = seq_read,
	.write = sim_file_write,
	.llseek = seq_lseek,
	.release = single_release,
};

static void sim_dentry_remove(void *dentry)
{
	debugfs_remove(dentry);
}

static int sim_dentry_manage(struct device *dev, struct dentry *dentry)
{
	if (IS_ERR(dentry))
		return PTR_ERR(dentry);

	return devm_add_action_or_reset(dev, sim_dentry_remove, dentry);
}

/*
 * Creates @files in the directory @label, or at the top if that is NULL. Their
 * callbacks run under @lock, which may be NULL if none of them can be read.
 */
int sim_files_add(struct device *dev, const char *label,
		  const struct sim_file *files, void *owner,
		  raw_spinlock_t *lock)
{
	struct dentry *dir = sim_root;
	int ret = 0;

	if (label) {
		dir = debugfs_create_dir(label, sim_root);
		ret = sim_dentry_manage(dev, dir);
		if (ret)
			return dev_err_probe(dev, ret, "label: cannot create %s\n", label);
	}

	for (; files->name && !ret; files++) {
		umode_t mode = (files->show ? 0444 : 0) | (files->store ? 0200 : 0);
		struct sim_entry *entry;

		entry = devm_kmalloc(dev, sizeof(*entry), GFP_KERNEL);
		if (!entry)
			return -ENOMEM;

		*entry = (struct sim_entry){ files, owner, lock };
		ret = sim_dentry_manage(dev, debugfs_create_file(files->name, mode, dir,
								 entry, &sim_file_ops));
	}

	return ret;
}
