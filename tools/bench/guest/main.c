// SPDX-License-Identifier: GPL-2.0-only

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"

static void measure_write(const char *path, const char *text)
{
	int fd = must_open(path, O_WRONLY);
	__u64 start = now_ns();

	write_text(fd, text);
	printf("ns %llu\n", now_ns() - start);
}

int main(int argc, char **argv)
{
	if (argc == 5 && !strcmp(argv[1], "updates"))
		measure_updates(argv[2], argv[3], atoi(argv[4]));
	else if (argc == 3 && !strcmp(argv[1], "keys"))
		measure_keys(atoi(argv[2]), 100);
	else if (argc == 3 && !strcmp(argv[1], "releases"))
		measure_releases(atoi(argv[2]), 20);
	else if (argc == 3 && !strcmp(argv[1], "taps"))
		measure_taps(atoi(argv[2]), 5);
	else if (argc == 2 && !strcmp(argv[1], "glitches"))
		measure_glitches(20);
	else if (argc == 4 && !strcmp(argv[1], "write"))
		measure_write(argv[2], argv[3]);
	else
		errx(2, "give one of:\n"
		     "  updates device|text|all|changed none|segment|digit|whole COUNT\n"
		     "  keys FLOODERS\n"
		     "  releases HOLD_MS\n"
		     "  taps WRITER_MS\n"
		     "  glitches\n"
		     "  write FILE TEXT");

	return 0;
}
