/* SPDX-License-Identifier: GPL-2.0-only */
/* What the core offers the front ends. See Documentation/development/architecture.rst. */
#ifndef BU9XLCD_H
#define BU9XLCD_H

#include <linux/types.h>

#include "core/bus.h"
#include "logic/frame.h"
#include "logic/pwm-rounding.h"
#include "logic/settings.h"

struct attribute_group;
struct bu9xlcd_core;
struct bu9xlcd_keys;
struct device;
struct seglcd;

/**
 * struct bu9xlcd - one chip. Outside @bus, nothing here changes after probe.
 * @dev: the SPI device
 * @board: the part, and the settings from the device tree
 * @bus: the SPI connection to the chip
 * @core: the state and its lock, which only core/ can see
 * @glass: the seglcd device, which draws the text and the icons
 * @keys: the keypad, or NULL
 */
struct bu9xlcd {
	struct device *dev;
	struct bu9xlcd_board board;
	struct bu9xlcd_bus bus;
	struct bu9xlcd_core *core;
	struct seglcd *glass;
	struct bu9xlcd_keys *keys;
};

/* After a bus error, whether the retry sends the change or restores the earlier state. */
enum bu9xlcd_on_error {
	BU9XLCD_KEEP,
	BU9XLCD_UNDO,
};

/* core/requests.c */
void bu9xlcd_get_state(struct bu9xlcd *lcd, struct bu9xlcd_state *state);
unsigned int bu9xlcd_get_sent(struct bu9xlcd *lcd, struct bu9xlcd_frames *frames);
int bu9xlcd_set_image(struct bu9xlcd *lcd, const u8 *image, bool enable);
int bu9xlcd_set_contrast(struct bu9xlcd *lcd, unsigned int contrast);
int bu9xlcd_claim_output(struct bu9xlcd *lcd, unsigned int output);
void bu9xlcd_release_output(struct bu9xlcd *lcd, unsigned int output);
int bu9xlcd_set_levels(struct bu9xlcd *lcd, u16 mask, u16 levels, enum bu9xlcd_on_error on_error);
int bu9xlcd_set_wave(struct bu9xlcd *lcd, unsigned int channel, struct bu9xlcd_wave wave,
		     enum bu9xlcd_on_error on_error);

/* core/commit.c */
unsigned int bu9xlcd_get_refresh(struct bu9xlcd *lcd);
void bu9xlcd_set_refresh(struct bu9xlcd *lcd, unsigned int ms);

/* core/lifecycle.c */
int bu9xlcd_core_init(struct bu9xlcd *lcd);
int bu9xlcd_core_start(struct bu9xlcd *lcd);
void bu9xlcd_core_shutdown(struct bu9xlcd *lcd);
int bu9xlcd_core_suspend(struct bu9xlcd *lcd, bool keys_wake);
int bu9xlcd_core_resume(struct bu9xlcd *lcd);

/* core/properties.c */
int bu9xlcd_read_u32(struct device *dev, const char *name, u32 min, u32 max, u32 *value);
int bu9xlcd_refuse(struct device *dev, const char *name, const char *has);
int bu9xlcd_read_keymap(struct bu9xlcd *lcd, u32 *keymap);
int bu9xlcd_read_properties(struct bu9xlcd *lcd);
bool bu9xlcd_wants(struct bu9xlcd *lcd, const char *name, bool built, const char *option);

/* frontends/ */
extern const struct attribute_group bu9xlcd_group;

void bu9xlcd_debugfs_init(void);
void bu9xlcd_debugfs_exit(void);
int bu9xlcd_debugfs_register(struct bu9xlcd *lcd);

#if IS_ENABLED(CONFIG_GPIOLIB)
int bu9xlcd_gpio_register(struct bu9xlcd *lcd);
#else
static inline int bu9xlcd_gpio_register(struct bu9xlcd *lcd) { return 0; }
#endif

#if IS_ENABLED(CONFIG_PWM)
int bu9xlcd_pwm_register(struct bu9xlcd *lcd);
#else
static inline int bu9xlcd_pwm_register(struct bu9xlcd *lcd) { return 0; }
#endif

#if IS_REACHABLE(CONFIG_INPUT)
int bu9xlcd_keys_init(struct bu9xlcd *lcd);
int bu9xlcd_keys_register(struct bu9xlcd_keys *keys);
void bu9xlcd_keys_suspend(struct bu9xlcd_keys *keys, bool wake);
void bu9xlcd_keys_resume(struct bu9xlcd_keys *keys);
#else
static inline int bu9xlcd_keys_init(struct bu9xlcd *lcd) { return 0; }
static inline int bu9xlcd_keys_register(struct bu9xlcd_keys *keys) { return 0; }
static inline void bu9xlcd_keys_suspend(struct bu9xlcd_keys *keys, bool wake) { }
static inline void bu9xlcd_keys_resume(struct bu9xlcd_keys *keys) { }
#endif

#endif
