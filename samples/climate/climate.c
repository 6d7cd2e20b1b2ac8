// SPDX-License-Identifier: GPL-2.0-only
/*
 * A car's climate panel, as an example of an application. The manual describes
 * it in Documentation/user/application.rst.
 *
 * usage: climate [/sys/class/seglcd/seglcdN]
 *
 * The keys change struct climate, and draw() then writes all of it. The driver
 * sends only what has changed, so the program need not keep track of that.
 */

#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <libgen.h>
#include <linux/input.h>
#include <poll.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define BACKLIGHT	"/sys/class/backlight/climate-backlight/brightness"
#define DEFROST_LED	"/sys/class/leds/defrost/brightness"

#define LAMP_TEST_MS	1000
#define HOLD_MS		200	/* the longest that draw() may freeze the glass */
#define REPEAT_DELAY_MS	400
#define REPEAT_STEP_MS	200
#define LONG_REPEATS	4	/* a long press is one second */

/* Temperatures are in half degrees. LO is below 16.0, and HI above 28.0. */
#define TEMP_LO		31
#define TEMP_HI		57
#define FAN_MAX		7

enum { RELEASED, PRESSED, REPEATED };	/* the values of a key event */
enum vents { FACE, FACE_AND_FEET, FEET, WINDSCREEN, NUM_VENTS };

struct climate {
	int left, right, fan;
	int backlight;		/* in percent */
	enum vents vents;
	bool automatic, defrost;
	int ok_repeats;		/* since KEY_OK went down */
};

/*
 * A write that fails on the bus is not fatal. The driver keeps the change and
 * sends it when it can, and report_status() tells of the trouble.
 */
static void put(const char *path, const char *text)
{
	int fd = open(path, O_WRONLY);

	if (fd < 0)
		err(1, "%s", path);
	if (write(fd, text, strlen(text)) < 0)
		warn("%s", path);
	close(fd);
}

static void put_number(const char *path, int number)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", number);
	put(path, text);
}

static void put_temperature(const char *path, int halves)
{
	char text[16];

	snprintf(text, sizeof(text), "%d.%d", halves / 2, halves % 2 * 5);
	put(path, halves == TEMP_LO ? "LO" : halves == TEMP_HI ? "HI" : text);
}

static void put_icon(const char *name, int level)
{
	char path[64];

	snprintf(path, sizeof(path), "device/leds/%s/brightness", name);
	put_number(path, level);
}

/* All that is drawn between the two writes to hold_ms appears as one update. */
static void draw(const struct climate *c)
{
	put_number("hold_ms", HOLD_MS);
	put_temperature("digits-left/message", c->left);
	put_temperature("digits-right/message", c->right);
	put_icon("fan", c->fan);
	put_icon("auto", c->automatic);
	put_icon("dual", c->left != c->right);
	put_icon("ac", c->left == TEMP_LO || c->right == TEMP_LO || c->vents == WINDSCREEN);
	put_icon("recirculate", c->left == TEMP_LO && c->right == TEMP_LO);
	put_icon("face", c->vents == FACE || c->vents == FACE_AND_FEET);
	put_icon("feet", c->vents == FEET || c->vents == FACE_AND_FEET);
	put_icon("windscreen", c->vents == WINDSCREEN);
	put_number("hold_ms", 0);

	put_number(DEFROST_LED, c->defrost);
	put_number(BACKLIGHT, c->backlight);
}

static void step(int *value, int by, int min, int max)
{
	if (*value + by >= min && *value + by <= max)
		*value += by;
}

/* A short press switches the automatic mode. A long one copies left to right. */
static void handle_ok_key(struct climate *c, int value)
{
	if (value == PRESSED)
		c->ok_repeats = 0;
	else if (value == REPEATED && ++c->ok_repeats == LONG_REPEATS)
		c->right = c->left;
	else if (value == RELEASED && c->ok_repeats < LONG_REPEATS)
		c->automatic = !c->automatic;
}

static void handle_key(struct climate *c, int code, int value)
{
	if (code == KEY_OK)
		handle_ok_key(c, value);
	if (value == RELEASED)
		return;

	/* These keys repeat while they are held. */
	if (code == KEY_UP || code == KEY_DOWN)
		step(&c->left, code == KEY_UP ? 1 : -1, TEMP_LO, TEMP_HI);
	if (code == KEY_PAGEUP || code == KEY_PAGEDOWN)
		step(&c->right, code == KEY_PAGEUP ? 1 : -1, TEMP_LO, TEMP_HI);
	if (code == KEY_RIGHT || code == KEY_LEFT) {
		step(&c->fan, code == KEY_RIGHT ? 1 : -1, 0, FAN_MAX);
		c->automatic = false;
	}
	if (value == REPEATED)
		return;

	if (code == KEY_MODE)
		c->vents = (c->vents + 1) % NUM_VENTS;
	if (code == KEY_PROG1)
		c->defrost = !c->defrost;
	if (code == KEY_BRIGHTNESS_CYCLE)
		c->backlight = c->backlight > 25 ? c->backlight / 2 : 100;
}

static int open_keys(void)
{
	unsigned int repeat[] = { REPEAT_DELAY_MS, REPEAT_STEP_MS };
	char path[64];
	glob_t found;
	int fd;

	if (glob("device/input/input*/event*", 0, NULL, &found))
		errx(1, "the display has no keys, or evdev is not loaded");
	snprintf(path, sizeof(path), "/dev/input/%s", basename(found.gl_pathv[0]));
	globfree(&found);

	/* The grab keeps the keys from also typing on the console. */
	fd = open(path, O_RDONLY);
	if (fd < 0 || ioctl(fd, EVIOCGRAB, 1) || ioctl(fd, EVIOCSREP, repeat))
		err(1, "%s", path);
	return fd;
}

static void read_key(int fd, struct climate *c)
{
	struct input_event event;

	if (read(fd, &event, sizeof(event)) < 0)
		err(1, "reading the keys");
	if (event.type != EV_KEY)
		return;
	handle_key(c, event.code, event.value);
	draw(c);
}

/* A real product would store a fault code here. Reading also rearms poll(). */
static void report_status(int fd)
{
	char text[32];
	ssize_t length = pread(fd, text, sizeof(text), 0);

	if (length < 0)
		err(1, "status");
	printf("display: %.*s", (int)length, text);
	fflush(stdout);
}

int main(int argc, char **argv)
{
	const char *display = argc > 1 ? argv[1] : "/sys/class/seglcd/seglcd0";
	struct climate c = { .left = 43, .right = 43, .fan = 3, .backlight = 100,
			     .vents = FACE, .automatic = true };
	struct pollfd fds[] = { { .events = POLLIN }, { .events = POLLPRI } };
	struct pollfd *keys = &fds[0], *status = &fds[1];
	bool lamp_test = true;

	if (chdir(display))
		err(1, "%s", display);
	keys->fd = open_keys();
	status->fd = open("status", O_RDONLY);
	if (status->fd < 0)
		err(1, "status");
	report_status(status->fd);

	/* The first picture is drawn behind the lamp test, which a key cuts short. */
	put_number("lamp_test", 1);
	draw(&c);

	for (;;) {
		if (poll(fds, 2, lamp_test ? LAMP_TEST_MS : -1) < 0)
			err(1, "poll");
		if (lamp_test)
			put_number("lamp_test", 0);
		lamp_test = false;

		if (keys->revents)
			read_key(keys->fd, &c);
		if (status->revents)
			report_status(status->fd);
	}
}
