// SPDX-License-Identifier: GPL-2.0-only
/* System calls that end the program if they fail. */

#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "bench.h"

int must_open(const char *path, int flags)
{
	int fd = open(path, flags);

	if (fd < 0)
		err(1, "%s", path);

	return fd;
}

/* Opens the node in @folder of the one device whose sysfs path matches. */
int open_device(const char *folder, const char *pattern, int flags)
{
	int dev = must_open(folder, O_DIRECTORY), fd;
	glob_t found;

	if (glob(pattern, 0, NULL, &found) || found.gl_pathc != 1)
		errx(1, "%s: not exactly one device", pattern);

	fd = openat(dev, strrchr(found.gl_pathv[0], '/') + 1, flags);
	if (fd < 0)
		err(1, "%s", found.gl_pathv[0]);

	globfree(&found);
	close(dev);

	return fd;
}

void must_write(int fd, const void *bytes, size_t count, size_t at)
{
	if (pwrite(fd, bytes, count, at) != (ssize_t)count)
		err(1, "pwrite");
}

void write_text(int fd, const char *text)
{
	if (write(fd, text, strlen(text)) < 0)
		err(1, "writing %s", text);
}

__u64 now_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);

	return now.tv_sec * 1000000000ULL + now.tv_nsec;
}
