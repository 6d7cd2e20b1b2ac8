// SPDX-License-Identifier: GPL-2.0-only
/* Times how long the glass stays wrong after the bus has failed for a moment. */

#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "bench.h"

#define GLITCH_NS	20000000
#define WRITE_EVERY_US	1000
#define LOOK_EVERY_US	250
#define PATIENCE_NS	2000000000

/* Writes an image that none before it has had, and which changes every frame. */
static bool write_next(int device, __u8 *image)
{
	static unsigned int n;

	draw_whole(image, ++n);
	image[0] = n / 16 % 16;
	image[1] = n / 256 % 16;
	if (pwrite(device, image, PINS, 0) == PINS)
		return true;
	if (errno != EIO)
		err(1, "pwrite");

	return false;
}

/* Returns the time from the glitch's end to the right glass, or about PATIENCE_NS. */
static __u64 glitch(int device, int fail, bool writer_goes_on)
{
	__u8 image[PINS] = { };
	__u64 start, end;

	write_text(fail, "0 -1");
	start = now_ns();
	while (now_ns() - start < GLITCH_NS) {
		if (write_next(device, image))
			errx(1, "a write succeeded on a dead bus");

		usleep(WRITE_EVERY_US);
	}
	write_text(fail, "0 0");

	end = now_ns();
	while (!sim_shows("driver", image) && now_ns() - end < PATIENCE_NS) {
		usleep(writer_goes_on ? WRITE_EVERY_US : LOOK_EVERY_US);
		if (writer_goes_on)
			write_next(device, image);
	}

	return now_ns() - end;
}

void measure_glitches(unsigned int count)
{
	int fail = must_open(SIM "driver-spi/fail", O_WRONLY);
	int device = must_open("/dev/seglcd0", O_WRONLY);
	__u64 ns, worst = 0;

	while (count--) {
		/* So that glitches begin at every point of a tick. */
		usleep(1000000 + rand() % 10000);
		ns = glitch(device, fail, count % 2);
		if (ns > worst)
			worst = ns;
	}

	printf("worst_ns %llu\n", worst);
}
