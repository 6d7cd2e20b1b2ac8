# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_BU9XLCD) += bu9xlcd.o

bu9xlcd-dir := $(dir $(lastword $(MAKEFILE_LIST)))
bu9xlcd-all := $(patsubst $(bu9xlcd-dir)%.c,%.o,$(sort $(wildcard \
	       $(bu9xlcd-dir)*/*.c $(bu9xlcd-dir)*/*/*.c)))

bu9xlcd-y := main.o $(filter-out frontends/gpio% frontends/key% frontends/pwm% \
				 seglcd/icon%,$(bu9xlcd-all))
bu9xlcd-$(CONFIG_GPIOLIB) += $(filter frontends/gpio%,$(bu9xlcd-all))
bu9xlcd-$(CONFIG_INPUT:m=y) += $(filter frontends/key%,$(bu9xlcd-all))
bu9xlcd-$(CONFIG_PWM) += $(filter frontends/pwm%,$(bu9xlcd-all))
bu9xlcd-$(CONFIG_LEDS_CLASS:m=y) += $(filter seglcd/icon%,$(bu9xlcd-all))

# Headers that older kernels lack. The kernel's own include path comes first.
ccflags-y += -I$(bu9xlcd-dir)fallback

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
