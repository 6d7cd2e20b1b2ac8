/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef BU9XSIM_CHIP_H
#define BU9XSIM_CHIP_H

#include <linux/bits.h>
#include <linux/hrtimer.h>
#include <linux/irq_work.h>
#include <linux/list.h>
#include <linux/minmax.h>
#include <linux/prandom.h>
#include <linux/spinlock.h>

#include "parts.h"

#define SIM_MIN_RAMP_US		1000
#define SIM_LOG_LINES		512
#define SIM_LOG_WIDTH		(2 * SIM_MAX_PINS + 12)
#define SIM_BREACH_LINES	32
#define SIM_BREACH_WIDTH	112
#define SIM_WORD_SIZE		24
#define SIM_STATE_SIZE		1536
#define SIM_DELAYED_KEYS	8

struct device;
struct device_node;
struct irq_domain;
struct seq_file;

enum sim_wire { SIM_WIRE_SCE, SIM_WIRE_SCL, SIM_WIRE_SDI, SIM_WIRE_SDO, SIM_WIRES };

/* What the chip makes of the clocks that it sees. */
enum sim_phase {
	SIM_CODE,	/* SCE is low */
	SIM_WRITE,
	SIM_READ,
	SIM_STRAY,	/* selected with no valid code, or with no power */
	SIM_DROP,	/* spoilt by an injected fault */
	SIM_LOST,	/* selected while VDD rises */
};

/* The timing of one transfer of the simulated SPI controller. */
struct sim_timing {
	u64 at;
	u32 cycle_ns;
	u32 setup_ns;		/* declared, after the select rises */
	u32 after_ns;		/* declared, after the transfer */
	u32 hold_ns;		/* declared, before the select falls */
	u8 mode;		/* SPI mode, 0 to 3 */
};

struct sim_bus {
	enum sim_phase phase;
	bool scl;
	bool sdi;
	u8 code;
	u8 code_bits;
	bool code_lost;		/* a dip may have eaten part of the code */
	unsigned int clocks;	/* rising edges in this select */
	u8 data[SIM_MAX_FRAME_BYTES];
	u64 shift_out;		/* bit 0 is on SDO in a read */
	u32 keys_out;
	bool requested;		/* this read answers a request */
	unsigned int dip_in;	/* rising edges until a dip; 0 is never */

	bool in_message;	/* written by the controller without the lock */
	bool timed;		/* @last describes the latest clock */
	struct sim_timing last;
	u64 selected_at;
	bool selected_in_message;
	u8 limits_broken;	/* already reported in this select */
	u64 played_at[SIM_WIRES];	/* the latest edges that were played */
	u64 played_rise;
};

struct sim_regs {
	u8 frame[SIM_FRAMES][SIM_MAX_FRAME_BYTES];
	u16 field[SIM_FIELDS];
	u8 arrived;		/* frames since the reset, bit DD */
	u8 unchecked;		/* frames whose padding waits for the duty */
	bool dipped;		/* the reset was one that no driver can see */
	bool expect_safe;	/* the next frame is the first after power-up */
	u64 latched_at;
	u8 outputs_had;		/* the most that a frame has asked for */
	bool ending;		/* BU is set, but the display frame goes on */
	u64 end_due;
};

struct sim_oscillator {
	u32 hz;			/* once the drift is over */
	u32 from_hz;
	ktime_t since;
	s64 drift_us;
};

struct sim_keys {
	u32 closed;
	u32 seen;		/* by the scan under way */
	u32 latched;
	bool slept;		/* as the scan began */
	bool canned;		/* the request is for @answer */
	u64 answer;
	bool scanning;
	bool pending;
	bool request_lost;	/* to a fault, maybe after the driver saw it */
	u64 due;
	u64 worst_due;
	struct hrtimer scan_timer;

	struct {
		u64 due;
		u32 closed;
	} delayed[SIM_DELAYED_KEYS];	/* soonest first */
	unsigned int num_delayed;
	struct hrtimer delay_timer;

	bool diodes;
	bool slow;
	bool sdo_stuck;
};

struct sim_irq {
	struct irq_domain *domain;
	struct irq_work work;
	unsigned int number;	/* of the interrupt in use */
	bool enabled;
	bool edge;
	bool low;
	bool fell;
};

struct sim_journal {
	bool logging;
	char (*log)[SIM_LOG_WIDTH];
	unsigned int log_next;
	unsigned int log_used;
	u8 glass[SIM_MAX_PINS];				/* as last logged */
	char outputs[SIM_MAX_OUTPUTS][SIM_WORD_SIZE];	/* as last logged */
	char breach[SIM_BREACH_LINES][SIM_BREACH_WIDTH];
	u64 breaches;
	char state[SIM_STATE_SIZE];			/* too big for the stack */
	char asleep[SIM_STATE_SIZE];
};

struct sim_wires {
	bool recording;
	u8 *samples;		/* a bit for each enum sim_wire */
	unsigned int used;
};

struct sim_counters {
	u64 frames[SIM_FRAMES];
	u64 clocks;
	u64 reads;
	u64 requests;
	u64 irqs;
	u64 resets;
	u64 lost;
	u64 sdo_differs;
	u64 request_ns;
	u64 read_ns;
};

struct sim_chip {
	struct device *dev;
	struct list_head node;
	const char *label;
	const struct sim_part *part;
	u64 absent;
	bool inhb_wired;
	u32 vdd_uv;		/* 0 if unknown */
	u32 clock_hz;

	/* Guards everything below. Nests inside the interrupt's own lock. */
	raw_spinlock_t lock;
	bool powered;
	u64 switched_at;
	u32 rise_us;
	bool dip_asleep;
	bool inhb;
	bool clock_running;
	struct sim_oscillator osc;
	struct hrtimer saving_timer;
	struct rnd_state noise;
	struct sim_bus bus;
	struct sim_regs regs;
	struct sim_keys keys;
	struct sim_irq irq;
	struct sim_counters count;
	struct sim_journal journal;
	struct sim_wires wires;
};

/* A kernel with few drivers has no bitrev8(). */
static inline unsigned int sim_mirror(unsigned int value, unsigned int width)
{
	unsigned int i, mirrored = 0;

	for (i = 0; i < width; i++)
		if (value & BIT(i))
			mirrored |= BIT(width - 1 - i);

	return mirrored;
}

static inline unsigned int sim_commons(const struct sim_chip *chip)
{
	return chip->part->commons[chip->regs.field[SIM_DT]];
}

static inline bool sim_saving(const struct sim_chip *chip)
{
	return chip->regs.field[SIM_BU] && !chip->regs.ending;
}

static inline bool sim_has_all_frames(const struct sim_chip *chip)
{
	return chip->regs.arrived == BIT(chip->part->frames) - 1;
}

/* Every pin is low and the oscillator stands, whatever the frames say. */
static inline bool sim_forced_low(const struct sim_chip *chip)
{
	return !chip->powered || !chip->inhb ||
	       (chip->part->start == SIM_STARTS_HELD && !sim_has_all_frames(chip));
}

/* The segment pins carry a waveform, if only that for "off". */
static inline bool sim_driven(const struct sim_chip *chip)
{
	return !sim_forced_low(chip) && !sim_saving(chip);
}

/* How many KS lines, from KS1, are segment pins. */
static inline unsigned int sim_rows_given(const struct sim_chip *chip)
{
	return min_t(unsigned int, chip->regs.field[SIM_KM], chip->part->shared_rows);
}

/* The model. Call these with the chip's lock held. */

void sim_bus_sce(struct sim_chip *chip, bool level);
void sim_bus_scl(struct sim_chip *chip, bool level);
void sim_bus_transfer(struct sim_chip *chip, const struct sim_timing *timing,
		      const u8 *mosi, u8 *miso, unsigned int bits);
void sim_bus_spoil(struct sim_chip *chip);
void sim_bus_reset(struct sim_chip *chip, bool dip);
bool sim_bus_sdo(const struct sim_chip *chip);

void sim_timing_transfer(struct sim_chip *chip, const struct sim_timing *timing);
void sim_timing_edge(struct sim_chip *chip, enum sim_wire wire, bool level, u64 at);
void sim_timing_read_low(struct sim_chip *chip, u64 ns);
void sim_timing_select(struct sim_chip *chip, u64 now);
void sim_timing_deselect(struct sim_chip *chip, u64 now);

int sim_play(struct sim_chip *chip, const char *text);

void sim_frame_latch(struct sim_chip *chip, const u8 *data, u64 now);
void sim_frame_reset(struct sim_chip *chip);
unsigned int sim_frame_outputs(const struct sim_chip *chip);
u8 sim_frame_pin_bits(const struct sim_chip *chip, unsigned int pin);

void sim_keys_poll(struct sim_chip *chip, u64 now);
void sim_keys_update(struct sim_chip *chip, u64 now);
void sim_keys_set(struct sim_chip *chip, u32 closed, u64 now);
int sim_keys_set_later(struct sim_chip *chip, u32 closed, u64 due);
void sim_keys_answer(struct sim_chip *chip, u64 bits, u64 now);

void sim_power_supply(struct sim_chip *chip, bool on);
void sim_power_inhb(struct sim_chip *chip, bool level);
void sim_power_clock(struct sim_chip *chip, bool running);
void sim_power_dip(struct sim_chip *chip);
bool sim_power_rising(const struct sim_chip *chip, u64 now);
void sim_power_lose(struct sim_chip *chip);
void sim_power_suspend(struct sim_chip *chip);

void sim_saving_poll(struct sim_chip *chip, u64 now);
void sim_saving_count(struct sim_chip *chip, u64 now);
void sim_saving_latch(struct sim_chip *chip, bool was_driven, u64 now);

u32 sim_oscillator_hz(const struct sim_chip *chip);
void sim_oscillator_set(struct sim_chip *chip, u32 khz, u32 over_ms);
u32 sim_clock_hz(const struct sim_chip *chip);

void sim_view_glass(const struct sim_chip *chip, u8 *glass);
void sim_view_output(const struct sim_chip *chip, unsigned int n, char *word);
void sim_view_hex(const struct sim_chip *chip, const u8 *pins, char *hex);
void sim_view_at_shutdown(struct sim_chip *chip);
void sim_view_state(const struct sim_chip *chip, char *text);

__printf(2, 3) void sim_log(struct sim_chip *chip, const char *fmt, ...);
__printf(2, 3) void sim_breach(struct sim_chip *chip, const char *fmt, ...);
void sim_log_changes(struct sim_chip *chip);
void sim_log_enable(struct sim_chip *chip, bool on);
void sim_log_show(const struct sim_chip *chip, struct seq_file *s);
void sim_breaches_show(const struct sim_chip *chip, struct seq_file *s);

void sim_wires_sample(struct sim_chip *chip);
void sim_wires_record(struct sim_chip *chip, bool on);
void sim_wires_show(const struct sim_chip *chip, struct seq_file *s);

static inline void sim_wires_follow(struct sim_chip *chip)
{
	if (unlikely(chip->wires.recording))
		sim_wires_sample(chip);
}

void sim_irq_follow_sdo(struct sim_chip *chip);

/* The chip's faces to the kernel. All are undone by devres. */

int sim_journal_init(struct sim_chip *chip);
int sim_wires_init(struct sim_chip *chip);
int sim_saving_init(struct sim_chip *chip);
int sim_keys_init(struct sim_chip *chip);
int sim_irq_init(struct sim_chip *chip);
int sim_gpio_init(struct sim_chip *chip);
int sim_clock_init(struct sim_chip *chip);
int sim_supply_init(struct sim_chip *chip);
int sim_chip_files_init(struct sim_chip *chip);

/* The chips that are bound. */

struct sim_chip *sim_chip_find(const struct device_node *np);
void sim_chips_snapshot(void);

#endif
