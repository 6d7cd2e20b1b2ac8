// SPDX-License-Identifier: GPL-2.0-only
/* Times presses and releases, from the chip's wire to the time stamps of their events. */

#include <err.h>
#include <fcntl.h>
#include <linux/input.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "bench.h"

#define KEY_UP_SWITCH	"100000"	/* KD21: KS5 and KI1 */
#define PATIENCE_MS	1000
#define TAP_MS		100

/* The kernel's interrupt threads have priority 50. */
#define WRITER_PRIORITY	10
#define OWN_PRIORITY	20

static void set_priority(pid_t process, int priority)
{
	struct sched_param param = { .sched_priority = priority };

	if (sched_setscheduler(process, SCHED_FIFO, &param))
		err(1, "sched_setscheduler");
}

/* Starts a process that writes whole images without a pause, for @ms or else for ever. */
static pid_t start_flood(unsigned int which, unsigned int ms)
{
	struct itimerval end = { .it_value = { ms / 1000, ms % 1000 * 1000 } };
	__u8 images[2][PINS] = { };
	pid_t child = fork();
	unsigned int n;
	int device;

	if (child < 0)
		err(1, "fork");
	if (child)
		return child;

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	setitimer(ITIMER_REAL, &end, NULL);
	device = must_open("/dev/seglcd0", O_WRONLY);
	draw_whole(images[0], 2 * which);
	draw_whole(images[1], 2 * which + 1);
	for (n = 0; ; n++)
		must_write(device, images[n % 2], PINS, 0);
}

static void stop_flood(pid_t child)
{
	int status;

	kill(child, SIGKILL);
	if (waitpid(child, &status, 0) != child || !WIFSIGNALED(status))
		errx(1, "the flood stopped early");
}

static int open_keys(void)
{
	int evdev = open_device("/dev/input", SEGLCD "device/input/input*/event*", O_RDONLY);
	int clock = CLOCK_MONOTONIC;

	if (ioctl(evdev, EVIOCSCLOCKID, &clock))
		err(1, "choosing the events' clock");

	return evdev;
}

/* Returns the end of the microsecond that the event is stamped with. */
static __u64 await_key(int evdev, int value)
{
	struct pollfd ready = { .fd = evdev, .events = POLLIN };
	struct input_event event;

	do {
		if (poll(&ready, 1, PATIENCE_MS) != 1 || read(evdev, &event, sizeof(event)) < 0)
			errx(1, "no key event arrived");
	} while (event.type != EV_KEY);

	if (event.code != KEY_UP || event.value != value)
		errx(1, "unexpected key %u, value %d", event.code, event.value);

	return event.input_event_sec * 1000000000ULL + (event.input_event_usec + 1) * 1000ULL;
}

static __u64 press(int evdev, int switches)
{
	__u64 requests = sim_number("driver", "requests"), ns;

	write_text(switches, KEY_UP_SWITCH);
	ns = await_key(evdev, 1);
	ns -= sim_number("driver", "request_ns");
	if (sim_number("driver", "requests") != requests + 1)
		errx(1, "a later request has hidden the time of the first");

	write_text(switches, "0");
	await_key(evdev, 0);

	return ns;
}

void measure_keys(unsigned int flooders, unsigned int count)
{
	int evdev = open_keys();
	int switches = must_open(SIM "driver/keys", O_WRONLY);
	__u64 frames = sim_number("driver", "frames");
	__u64 ns, total = 0, worst = 0;
	pid_t children[flooders + 1];
	unsigned int i;

	for (i = 0; i < flooders; i++)
		children[i] = start_flood(i, 0);

	/* Above the flood, so as to read the time of a request before the next replaces it. */
	set_priority(0, OWN_PRIORITY);

	for (i = 0; i < count; i++) {
		/* So that requests fall at every point of a commit. */
		usleep(1000 + rand() % 1000);
		ns = press(evdev, switches);
		total += ns;
		if (ns > worst)
			worst = ns;
	}

	for (i = 0; i < flooders; i++)
		stop_flood(children[i]);

	printf("presses %u\nmean_ns %llu\nworst_ns %llu\nframes %llu\n", count, total / count,
	       worst, sim_number("driver", "frames") - frames);
}

/* Returns the time from the last read to the release, as the chip says nothing of a release. */
static __u64 hold_and_release(int evdev, int switches, unsigned int hold_us)
{
	__u64 ns;

	write_text(switches, KEY_UP_SWITCH);
	await_key(evdev, 1);
	usleep(hold_us);
	write_text(switches, "0");
	ns = await_key(evdev, 0);

	return ns - sim_number("driver", "read_ns");
}

void measure_releases(unsigned int hold_ms, unsigned int count)
{
	int switches = must_open(SIM "driver/keys", O_WRONLY);
	int evdev = open_keys();
	__u64 ns, worst = 0;

	while (count--) {
		ns = hold_and_release(evdev, switches,
				      hold_ms * 1000 + rand() % (hold_ms * 100 + 1));
		if (ns > worst)
			worst = ns;
	}

	printf("worst_ns %llu\n", worst);
}

/* With each tap, a SCHED_FIFO writer takes the CPU until the release, or for @writer_ms. */
void measure_taps(unsigned int writer_ms, unsigned int count)
{
	int switches = must_open(SIM "driver/keys", O_WRONLY);
	__u64 frames = sim_number("driver", "frames");
	int evdev = open_keys();
	__u64 ns, worst = 0;
	pid_t writer = 0;

	set_priority(0, OWN_PRIORITY);
	while (count--) {
		/* The kernel lets other tasks in if real-time ones take most of a second. */
		sleep(1);
		if (writer_ms) {
			writer = start_flood(0, writer_ms);
			set_priority(writer, WRITER_PRIORITY);
		}
		ns = hold_and_release(evdev, switches, TAP_MS * 1000);
		if (ns > worst)
			worst = ns;
		if (writer)
			stop_flood(writer);
	}

	printf("worst_ns %llu\nframes %llu\n", worst, sim_number("driver", "frames") - frames);
}
