// SPDX-License-Identifier: GPL-2.0-only
/*
 * Another chip driver, which has only <linux/seglcd.h> and the module that ships.
 * Its glass has a digit on each of two pins, and an icon and a bar on the third.
 */

#include <kunit/test.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/preempt.h>
#include <linux/property.h>
#include <linux/seglcd.h>
#include <linux/string.h>

static const u32 left[] = { 1, 1, 1, 2, 1, 3, 1, 4, 1, 5, 1, 6, 1, 7 };
static const u32 right[] = { 2, 1, 2, 2, 2, 3, 2, 4, 2, 5, 2, 6, 2, 7 };
static const u32 bell[] = { 3, 8 }, bar[] = { 3, 1, 3, 2, 3, 3 };

static const struct property_entry properties[][4] = {
	{ PROPERTY_ENTRY_STRING("rohm,message", "42") },
	{ PROPERTY_ENTRY_U32("reg", 0), PROPERTY_ENTRY_U32_ARRAY("segments", left) },
	{ PROPERTY_ENTRY_U32("reg", 1), PROPERTY_ENTRY_U32_ARRAY("segments", right) },
	{ PROPERTY_ENTRY_U32_ARRAY("reg", bell), PROPERTY_ENTRY_STRING("label", "bell"),
	  PROPERTY_ENTRY_STRING("default-state", "on") },
	{ PROPERTY_ENTRY_U32_ARRAY("reg", bar), PROPERTY_ENTRY_STRING("label", "bar") },
};

static const struct software_node top = { "seam" };
static const struct software_node field = { "digits", &top, properties[0] };
static const struct software_node leds = { "leds", &top };
static const struct software_node children[] = {
	{ "left", &field, properties[1] },
	{ "right", &field, properties[2] },
	{ "bell", &leds, properties[3] },
	{ "bar", &leds, properties[4] },
};

static const struct software_node *nodes[] = {
	&top, &field, &leds, &children[0], &children[1], &children[2], &children[3], NULL
};

/* @shown has the first pin in its highest byte. */
struct chip {
	struct device *dev;
	struct seglcd *lcd;
	u32 shown;
	int error;
};

static int chip_show(void *context, const u8 *image, bool enable)
{
	struct chip *chip = context;

	WRITE_ONCE(chip->shown, enable ? image[0] << 16 | image[1] << 8 | image[2] : 0);

	return chip->error;
}

static int chip_probe(struct chip *chip)
{
	static const u8 mask[] = { 0xff, 0xff, 0xff };
	const struct seglcd_glass glass = {
		.pins = 3,
		.commons = 8,
		.mask = mask,
		.show = chip_show,
		.context = chip,
	};

	chip->lcd = devm_seglcd_create(chip->dev, &glass);
	if (IS_ERR(chip->lcd))
		return PTR_ERR(chip->lcd);

	return devm_seglcd_register(chip->lcd);
}

static int seam_init(struct kunit *test)
{
	struct chip *chip = kunit_kzalloc(test, sizeof(*chip), GFP_KERNEL);

	KUNIT_ASSERT_NOT_NULL(test, chip);
	/* With no owner: on Linux 6.1 the tests run before this module is in sysfs. */
	chip->dev = __root_device_register("seam", NULL);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, chip->dev);
	test->priv = chip;

	KUNIT_ASSERT_EQ(test, software_node_register_node_group(nodes), 0);
	device_set_node(chip->dev, software_node_fwnode(&top));
	KUNIT_ASSERT_NOT_NULL(test, devres_open_group(chip->dev, chip, GFP_KERNEL));

	return chip_probe(chip);
}

/* Removing a device puts its software node, which device_set_node() never got. */
static int forget_node(struct device *dev, void *unused)
{
	device_set_node(dev, NULL);

	return 0;
}

static void seam_exit(struct kunit *test)
{
	struct chip *chip = test->priv;

	if (!chip)
		return;

	device_for_each_child(chip->dev, NULL, forget_node);
	devres_release_group(chip->dev, chip);
	forget_node(chip->dev, NULL);
	root_device_unregister(chip->dev);
	software_node_unregister_node_group(nodes);
}

/* It lives until the test's exit. */
static struct device *child(struct kunit *test, const char *name)
{
	struct chip *chip = test->priv;
	struct device *dev = device_find_child_by_name(chip->dev, name);

	KUNIT_ASSERT_NOT_NULL_MSG(test, dev, "%s", name);
	put_device(dev);

	return dev;
}

/* Writes to the file of that name, in whichever directory of the class device it is. */
static int store(struct kunit *test, const char *name, const char *text)
{
	struct chip *chip = test->priv;
	struct device *dev = child(test, seglcd_name(chip->lcd));
	const struct attribute_group * const *group;
	struct device_attribute *file;
	struct attribute * const *attr;

	for (group = dev->groups; *group; group++) {
		for (attr = (*group)->attrs; *attr; attr++) {
			file = container_of(*attr, struct device_attribute, attr);
			if (!strcmp(file->attr.name, name))
				return min_t(int, file->store(dev, file, text, strlen(text)), 0);
		}
	}

	return -ENOENT;
}

static bool comes_to_show(struct chip *chip, u32 wanted)
{
	unsigned int tries = 500;

	while (READ_ONCE(chip->shown) != wanted && --tries)
		msleep(20);

	return tries;
}

static void text_and_icons(struct kunit *test)
{
	struct chip *chip = test->priv;

	KUNIT_EXPECT_EQ(test, chip->shown, 0x665b80);
	KUNIT_EXPECT_EQ(test, store(test, "message", "17\n"), 0);
	KUNIT_EXPECT_EQ(test, chip->shown, 0x060780);

	led_set_brightness(dev_get_drvdata(child(test, "bar")), 2);
	KUNIT_EXPECT_TRUE(test, comes_to_show(chip, 0x060783));
	led_set_brightness(dev_get_drvdata(child(test, "bell")), 0);
	KUNIT_EXPECT_EQ(test, store(test, "hold_ms", "0"), 0);
	KUNIT_EXPECT_EQ(test, chip->shown, 0x060703);

	KUNIT_EXPECT_EQ(test, store(test, "enable", "0"), 0);
	KUNIT_EXPECT_EQ(test, chip->shown, 0);
}

static void the_writer_gets_the_error(struct kunit *test)
{
	struct chip *chip = test->priv;

	chip->error = -EIO;
	KUNIT_EXPECT_EQ(test, store(test, "message", "1"), -EIO);
}

/* The kernel's checkers would report a sleep. */
static void a_trigger_blinks_from_atomic_context(struct kunit *test)
{
	struct led_classdev *led = dev_get_drvdata(child(test, "bar"));
	struct chip *chip = test->priv;
	struct led_trigger trigger = { .name = "seam" };
	unsigned long ms = 100;

	KUNIT_ASSERT_EQ(test, led_trigger_register(&trigger), 0);
	down_write(&led->trigger_lock);
	KUNIT_EXPECT_EQ(test, led_trigger_set(led, &trigger), 0);
	up_write(&led->trigger_lock);

	preempt_disable();
	led_blink_set(led, &ms, &ms);
	preempt_enable();
	KUNIT_EXPECT_TRUE(test, comes_to_show(chip, 0x665b87));
	KUNIT_EXPECT_TRUE(test, comes_to_show(chip, 0x665b80));

	led_trigger_unregister(&trigger);
}

/* A chip may leave its last image on the glass. */
static void shutdown_leaves_no_blink_dark(struct kunit *test)
{
	struct chip *chip = test->priv;
	struct device *dev = child(test, seglcd_name(chip->lcd));

	KUNIT_ASSERT_EQ(test, store(test, "blink", "0"), 0);
	KUNIT_ASSERT_TRUE(test, comes_to_show(chip, 0x005b80));
	dev->class->shutdown_pre(dev);
	KUNIT_EXPECT_EQ(test, chip->shown, 0x665b80);
	msleep(700);
	KUNIT_EXPECT_EQ(test, READ_ONCE(chip->shown), 0x665b80);
}

static void shutdown_ends_a_hold(struct kunit *test)
{
	struct chip *chip = test->priv;
	struct device *dev = child(test, seglcd_name(chip->lcd));

	KUNIT_ASSERT_EQ(test, store(test, "hold_ms", "10000"), 0);
	KUNIT_ASSERT_EQ(test, store(test, "message", "17"), 0);
	KUNIT_EXPECT_EQ(test, chip->shown, 0x665b80);
	dev->class->shutdown_pre(dev);
	KUNIT_EXPECT_EQ(test, chip->shown, 0x060780);
}

static struct kunit_case cases[] = {
	KUNIT_CASE(text_and_icons),
	KUNIT_CASE(the_writer_gets_the_error),
	KUNIT_CASE(a_trigger_blinks_from_atomic_context),
	KUNIT_CASE(shutdown_leaves_no_blink_dark),
	KUNIT_CASE(shutdown_ends_a_hold),
	{ }
};

static struct kunit_suite seam_suite = {
	.name = "seglcd-seam",
	.init = seam_init,
	.exit = seam_exit,
	.test_cases = cases,
};

kunit_test_suite(seam_suite);
