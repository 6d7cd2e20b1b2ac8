# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_BU9XLCD) += bu9xlcd.o

# Pure logic
bu9xlcd-y := board.o frame.o image.o matrix.o parts.o render.o wave.o
# The core
bu9xlcd-y += bus.o core.o glass.o main.o power.o properties.o
# Front ends
bu9xlcd-y += debugfs.o display.o sysfs.o text.o
bu9xlcd-$(CONFIG_GPIOLIB) += gpio.o
bu9xlcd-$(CONFIG_INPUT:m=y) += keys.o
bu9xlcd-$(CONFIG_LEDS_CLASS:m=y) += leds.o
bu9xlcd-$(CONFIG_PWM) += pwm.o

# Only the packer is hot. The rest runs once, or waits for the wire.
# But gcc -Os ignores -falign-functions, which ftrace and call thunks rely on.
ifeq ($(filter-out 0 4,$(CONFIG_FUNCTION_ALIGNMENT)),)
ccflags-y += -Os
CFLAGS_frame.o += -O2
endif

# $(call bu9xlcd-have,NAME,HEADER,PATTERN) defines BU9XLCD_HAVE_NAME, for
# compat.h, if a line of the header matches.
bu9xlcd-have = $(shell grep -qsE '$(3)' $(srctree)/include/linux/$(2) && \
		       echo -DBU9XLCD_HAVE_$(1))

bu9xlcd-compat := \
	$(call bu9xlcd-have,GPIO_SET_INT,gpio/driver.h,^\sint\s+.\*set\W) \
	$(call bu9xlcd-have,GPIO_SRCU,gpio/driver.h,\bfor_each_hwgpio\b) \
	$(call bu9xlcd-have,HRTIMER_SETUP,hrtimer.h,\bhrtimer_setup\b) \
	$(call bu9xlcd-have,PWMCHIP_ALLOC,pwm.h,\bdevm_pwmchip_alloc\b) \
	$(call bu9xlcd-have,PWMCHIP_OWNER,pwm.h,\b__pwmchip_add\b) \
	$(call bu9xlcd-have,SPI_GET_CSGPIOD,spi/spi.h,\bspi_get_csgpiod\b)
ccflags-y += $(bu9xlcd-compat)
