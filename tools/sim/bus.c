// SPDX-License-Identifier: GPL-2.0-only
/*
 * The serial interface, edge by edge: SDI is sampled as SCL rises, and SDO
 * moves as it falls.
 */

#include <linux/ktime.h>
#include <linux/spi/spi.h>

#include "chip.h"

bool sim_bus_sdo(const struct sim_chip *chip)
{
	if (chip->keys.sdo_stuck)
		return false;
	if (chip->bus.phase == SIM_CODE)
		return !chip->keys.pending;
	if (chip->bus.phase == SIM_READ)
		return chip->bus.shift_out & 1;

	return true;
}

/*
 * SDO shows a don't-care bit until SCL first falls. A clock that idles high
 * falls before the first sample, which is why mode 3 starts at KD1.
 */
static u64 sim_read_word(struct sim_chip *chip, unsigned int count)
{
	const struct sim_keys *keys = &chip->keys;
	u64 word;

	prandom_bytes_state(&chip->noise, &word, sizeof(word));
	if (!keys->pending)
		return word;
	if (chip->part->read_seen)
		word = 1;
	if (keys->canned)
		return (word & 1) | keys->answer << 1;

	word &= ~GENMASK_ULL(count + 1, 1);

	return word | (u64)keys->latched << 1 | (u64)keys->slept << (count + 1);
}

static void sim_read_begin(struct sim_chip *chip)
{
	unsigned int count = chip->part->key_rows * chip->part->key_columns;
	struct sim_bus *bus = &chip->bus;

	bus->requested = chip->keys.pending;
	bus->shift_out = sim_read_word(chip, count);
	bus->keys_out = (bus->shift_out >> 1) & GENMASK(count - 1, 0);
}

static void sim_read_end(struct sim_chip *chip, u64 now)
{
	struct sim_keys *keys = &chip->keys;
	struct sim_bus *bus = &chip->bus;

	chip->count.reads++;
	chip->count.read_ns = now;
	sim_log(chip, "read %08x", keys->sdo_stuck ? 0 : bus->keys_out);

	/* A real LC75853N takes a clock too many in its stride. */
	if (bus->clocks < chip->part->read_clocks)
		sim_breach(chip, "read-length: %u clocks, under %u", bus->clocks,
			   chip->part->read_clocks);
	if (!bus->requested && !keys->sdo_stuck && !keys->request_lost)
		sim_breach(chip, "read-unasked: key read with no request");

	keys->request_lost = false;
	if (bus->requested)
		keys->pending = false;
	sim_keys_update(chip, now);
}

static void sim_write_end(struct sim_chip *chip, u64 now)
{
	if (chip->bus.clocks == chip->part->frame_bits)
		sim_frame_latch(chip, chip->bus.data, now);
	else
		sim_breach(chip, "length: %u bits, not %u", chip->bus.clocks,
			   chip->part->frame_bits);
}

static void sim_stray_end(struct sim_chip *chip)
{
	const struct sim_bus *bus = &chip->bus;

	if (!chip->powered)
		sim_breach(chip, "unpowered: %u clocks while selected", bus->clocks);
	else if (bus->code_bits < 8)
		sim_breach(chip, "code: only %u bits before SCE rose", bus->code_bits);
	else
		sim_breach(chip, "code: %02XH, not %02XH", sim_mirror(bus->code, 8),
			   chip->part->code);
}

static enum sim_phase sim_decode(const struct sim_chip *chip, u64 now)
{
	const struct sim_bus *bus = &chip->bus;
	u8 code = sim_mirror(bus->code, 8);

	if (!chip->powered)
		return SIM_STRAY;
	if (sim_power_rising(chip, now))
		return SIM_LOST;
	if (bus->code_bits < 8)
		return bus->code_lost ? SIM_DROP : SIM_STRAY;
	if (code == chip->part->code)
		return SIM_WRITE;
	if (code == SIM_READ_CODE && chip->part->key_rows)
		return SIM_READ;

	return SIM_STRAY;
}

static void sim_select(struct sim_chip *chip, u64 now)
{
	struct sim_bus *bus = &chip->bus;

	bus->phase = sim_decode(chip, now);
	bus->clocks = 0;
	if (bus->phase == SIM_READ)
		sim_read_begin(chip);
	sim_timing_select(chip, now);
}

static void sim_deselect(struct sim_chip *chip, u64 now)
{
	struct sim_bus *bus = &chip->bus;

	/* The SPI core pulses a chip select while it sets a device up. */
	if (bus->clocks) {
		sim_timing_deselect(chip, now);
		if (bus->phase == SIM_WRITE)
			sim_write_end(chip, now);
		else if (bus->phase == SIM_READ)
			sim_read_end(chip, now);
		else if (bus->phase == SIM_STRAY)
			sim_stray_end(chip);
		else if (bus->phase == SIM_LOST)
			sim_power_lose(chip);
	}

	bus->phase = SIM_CODE;
	bus->code_bits = 0;
	bus->code_lost = false;
}

void sim_bus_sce(struct sim_chip *chip, bool level)
{
	bool selected = chip->bus.phase != SIM_CODE;
	u64 now;

	if (level == selected)
		return;

	now = ktime_get_ns();
	sim_keys_poll(chip, now);
	sim_wires_follow(chip);
	if (level)
		sim_select(chip, now);
	else
		sim_deselect(chip, now);
	sim_wires_follow(chip);
	sim_irq_follow_sdo(chip);
}

static __always_inline void sim_scl_rise(struct sim_chip *chip)
{
	struct sim_bus *bus = &chip->bus;
	unsigned int byte = bus->clocks / 8;

	chip->count.clocks++;
	if (bus->phase == SIM_CODE) {
		bus->code = bus->code << 1 | bus->sdi;
		if (bus->code_bits < 8)
			bus->code_bits++;
	} else {
		if (byte < sizeof(bus->data))
			bus->data[byte] = bus->data[byte] << 1 | bus->sdi;
		bus->clocks++;
	}

	if (unlikely(bus->dip_in) && !--bus->dip_in)
		sim_power_dip(chip);
}

static __always_inline void sim_scl_set(struct sim_chip *chip, bool level)
{
	struct sim_bus *bus = &chip->bus;

	if (bus->scl == level)
		return;

	sim_wires_follow(chip);
	bus->scl = level;
	if (level) {
		sim_scl_rise(chip);
	} else if (bus->phase == SIM_READ) {
		bus->shift_out >>= 1;
		sim_irq_follow_sdo(chip);
	}
	sim_wires_follow(chip);
}

/* An edge from a GPIO line, which comes with no timing. */
void sim_bus_scl(struct sim_chip *chip, bool level)
{
	chip->bus.timed = false;
	sim_scl_set(chip, level);
}

/* One clock cycle. Returns SDO as the controller samples it. */
static __always_inline bool sim_cycle(struct sim_chip *chip, u8 mode, bool mosi)
{
	bool idle = mode & SPI_CPOL;
	bool miso;

	chip->bus.sdi = mosi;
	if (mode & SPI_CPHA)
		sim_scl_set(chip, !idle);
	miso = sim_bus_sdo(chip);
	if (!(mode & SPI_CPHA))
		sim_scl_set(chip, !idle);
	sim_scl_set(chip, idle);

	return miso;
}

/* Clocks @mosi in, and clears the bits of @miso at which SDO is low. */
void sim_bus_transfer(struct sim_chip *chip, const struct sim_timing *timing,
		      const u8 *mosi, u8 *miso, unsigned int bits)
{
	u8 mode = timing->mode;
	unsigned int i;

	sim_keys_poll(chip, timing->at);
	sim_timing_transfer(chip, timing);

	/* A controller parks the clock before it selects, so this is no bit. */
	chip->bus.scl = mode & SPI_CPOL;

	for (i = 0; i < bits; i++) {
		u8 mask = 0x80 >> (i % 8);

		if (!sim_cycle(chip, mode, mosi[i / 8] & mask))
			miso[i / 8] &= ~mask;
	}
}

/* Forgets the select under way, if there is one, and blames nobody. */
void sim_bus_spoil(struct sim_chip *chip)
{
	if (chip->bus.phase != SIM_CODE)
		chip->bus.phase = SIM_DROP;
	sim_irq_follow_sdo(chip);
}

void sim_bus_reset(struct sim_chip *chip, bool dip)
{
	chip->bus.code_bits = 0;
	chip->bus.code_lost = dip;
	sim_bus_spoil(chip);
}
