// SPDX-License-Identifier: GPL-2.0-only
/* The driver's pure logic, from the very files that it ships. It exports nothing. */

#include <linux/module.h>

#include "../drivers/auxdisplay/bu9xlcd/board.c"
#include "../drivers/auxdisplay/bu9xlcd/frame.c"
#include "../drivers/auxdisplay/bu9xlcd/image.c"
#include "../drivers/auxdisplay/bu9xlcd/matrix.c"
#include "../drivers/auxdisplay/bu9xlcd/parts.c"
#include "../drivers/auxdisplay/bu9xlcd/render.c"
#include "../drivers/auxdisplay/bu9xlcd/wave.c"

MODULE_DESCRIPTION("KUnit tests of bu9xlcd");
MODULE_LICENSE("GPL");
