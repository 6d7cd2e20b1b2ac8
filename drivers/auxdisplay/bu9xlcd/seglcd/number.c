// SPDX-License-Identifier: GPL-2.0-only
/* Chooses the N of seglcdN. */

#include <linux/device.h>
#include <linux/idr.h>
#include <linux/kernel.h>
#include <linux/of.h>

#include "internal.h"

static DEFINE_IDA(seglcd_numbers);

/* Returns the node of alias seglcd@number, or NULL. No reference is kept, so only compare it. */
static const struct device_node *seglcd_number_owner(unsigned int number)
{
	char name[sizeof("seglcd4294967295")];
	struct device_node *node;

	snprintf(name, sizeof(name), "seglcd%u", number);
	node = of_find_node_by_path(name);
	of_node_put(node);

	return node;
}

/* of_alias_get_id() alone would miss an alias that an overlay has added since boot. */
static int seglcd_number_of_alias(struct device_node *node)
{
	unsigned int number;

	for (number = 0; node && number < SEGLCD_MINORS; number++)
		if (seglcd_number_owner(number) == node)
			return number;

	return of_alias_get_id(node, "seglcd");
}

/*
 * Takes the lowest number that is free and that no alias names. Starting above the highest
 * alias would be simpler, but then giving one display an alias would rename the others.
 */
static int seglcd_number_get_lowest(void)
{
	unsigned int number;
	int ret;

	for (number = 0; number < SEGLCD_MINORS; number++) {
		if (seglcd_number_owner(number))
			continue;

		ret = ida_alloc_range(&seglcd_numbers, number, number, GFP_KERNEL);
		if (ret != -ENOSPC)
			return ret;
	}

	return -ENOSPC;
}

/* Takes the number of @parent's alias if it has one, and otherwise the lowest that is free. */
int seglcd_number_get(struct device *parent)
{
	int alias = seglcd_number_of_alias(dev_of_node(parent));
	int ret;

	if (alias < 0)
		return seglcd_number_get_lowest();
	if (alias >= SEGLCD_MINORS)
		return dev_err_probe(parent, -EINVAL, "aliases: seglcd%d is above seglcd%d\n",
				     alias, SEGLCD_MINORS - 1);

	ret = ida_alloc_range(&seglcd_numbers, alias, alias, GFP_KERNEL);
	if (ret == -ENOSPC)
		return dev_err_probe(parent, -EBUSY, "aliases: seglcd%d is taken\n", alias);

	return ret;
}

void seglcd_number_put(unsigned int number)
{
	ida_free(&seglcd_numbers, number);
}
