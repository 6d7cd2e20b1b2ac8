// SPDX-License-Identifier: GPL-2.0-only
/* The module that holds all the suites, unless they are built in. */

#include <linux/module.h>

/* MODULE_IMPORT_NS() would do, but its argument became a string in Linux 6.13. */
MODULE_INFO(import_ns, "EXPORTED_FOR_KUNIT_TESTING");
MODULE_DESCRIPTION("KUnit tests of bu9xlcd");
MODULE_LICENSE("GPL");
