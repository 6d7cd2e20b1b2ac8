// SPDX-License-Identifier: GPL-2.0-only
/* Reads a simulated chip's state file. */

#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "bench.h"

/* The result lasts until the next call. */
static const char *sim_value(const char *chip, const char *key)
{
	static char state[2048];
	const char *line;
	char text[80];
	ssize_t size;
	int fd;

	snprintf(text, sizeof(text), SIM "%s/state", chip);
	fd = must_open(text, O_RDONLY);
	size = read(fd, state, sizeof(state) - 1);
	if (size < 0)
		err(1, "%s", text);

	close(fd);
	state[size] = '\0';
	snprintf(text, sizeof(text), "\n%s ", key);
	line = strstr(state, text);
	if (!line)
		errx(1, "%s: no %s in its state", chip, key);

	return line + strlen(text);
}

__u64 sim_number(const char *chip, const char *key)
{
	return strtoull(sim_value(chip, key), NULL, 10);
}

bool sim_shows(const char *chip, const __u8 *image)
{
	char wanted[2 * PINS + 1];
	unsigned int i;

	for (i = 0; i < PINS; i++)
		snprintf(wanted + 2 * i, 3, "%02x", image[i]);

	return !strncmp(sim_value(chip, "glass"), wanted, 2 * PINS);
}

/* Speed counts only with the right glass and no breach of the protocol. */
void sim_expect(const char *chip, const __u8 *image)
{
	if (!sim_shows(chip, image))
		errx(1, "%s shows the wrong glass: %.*s", chip, 2 * PINS, sim_value(chip, "glass"));
	if (sim_number(chip, "breaches"))
		errx(1, "%s saw a breach of the protocol", chip);
}
