# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_BU9XLCD) += bu9xlcd.o

# The chip
bu9xlcd-y := main.o
bu9xlcd-y += logic/frame.o logic/key-matrix.o logic/key-timing.o
bu9xlcd-y += logic/layout.o logic/layout-words.o logic/parts.o
bu9xlcd-y += logic/pwm-rounding.o logic/settings.o
bu9xlcd-y += core/bus.o core/controller.o core/speed.o
bu9xlcd-y += core/commit.o core/layout.o core/lifecycle.o core/power.o
bu9xlcd-y += core/properties.o core/requests.o core/status.o
bu9xlcd-y += frontends/debugfs.o frontends/sysfs.o
bu9xlcd-$(CONFIG_GPIOLIB) += frontends/gpio.o
bu9xlcd-$(CONFIG_INPUT:m=y) += frontends/key-events.o frontends/key-probe.o
bu9xlcd-$(CONFIG_PWM) += frontends/pwm.o

# The glass
bu9xlcd-y += seglcd/logic/digit.o seglcd/logic/fold.o seglcd/logic/image.o
bu9xlcd-y += seglcd/logic/line.o seglcd/logic/selection.o
bu9xlcd-y += seglcd/blink.o seglcd/claims.o seglcd/class.o seglcd/file.o
bu9xlcd-y += seglcd/nodes.o seglcd/number.o seglcd/status.o seglcd/sysfs.o
bu9xlcd-y += seglcd/text.o seglcd/text-sysfs.o seglcd/update.o
bu9xlcd-$(CONFIG_LEDS_CLASS:m=y) += seglcd/icons.o

# Headers that older kernels lack. The kernel's own include path comes first.
ccflags-y += -I$(dir $(lastword $(MAKEFILE_LIST)))fallback

# $(call bu9xlcd-have,NAME,HEADER,PATTERN) defines BU9XLCD_HAVE_NAME, for
# compat.h, if a line of the header matches.
bu9xlcd-have = $(shell grep -qsE '$(3)' $(srctree)/include/linux/$(2) && \
		       echo -DBU9XLCD_HAVE_$(1))

bu9xlcd-compat := \
	$(call bu9xlcd-have,GPIOD_SET_INT,gpio/consumer.h,^int gpiod_set_value_cansleep\b) \
	$(call bu9xlcd-have,GPIO_SET_INT,gpio/driver.h,^\sint\s+.\*set\W) \
	$(call bu9xlcd-have,GPIO_SRCU,gpio/driver.h,\bfor_each_hwgpio\b) \
	$(call bu9xlcd-have,HRTIMER_SETUP,hrtimer.h,\bhrtimer_setup\b) \
	$(call bu9xlcd-have,PWM_N_CELLS,pwm.h,\bof_pwm_n_cells\b) \
	$(call bu9xlcd-have,PWMCHIP_ALLOC,pwm.h,\bdevm_pwmchip_alloc\b) \
	$(call bu9xlcd-have,PWMCHIP_OWNER,pwm.h,\b__pwmchip_add\b) \
	$(call bu9xlcd-have,SPI_CS_CHANGE_DELAY,spi/spi.h,\bspi_transfer_cs_change_delay_exec\b) \
	$(call bu9xlcd-have,SPI_GET_CSGPIOD,spi/spi.h,\bspi_get_csgpiod\b)
ccflags-y += $(bu9xlcd-compat)
