// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"

int main(int argc, char **argv)
{
	if (argc == 5 && !strcmp(argv[1], "updates"))
		measure_updates(argv[2], argv[3], atoi(argv[4]));
	else if (argc == 3 && !strcmp(argv[1], "keys"))
		measure_keys(atoi(argv[2]), 100);
	else if (argc == 3 && !strcmp(argv[1], "releases"))
		measure_releases(atoi(argv[2]), 20);
	else
		errx(2, "give one of:\n"
		     "  updates device|text|all|changed none|segment|digit|whole COUNT\n"
		     "  keys FLOODERS\n"
		     "  releases HOLD_MS");

	return 0;
}
