# SPDX-License-Identifier: GPL-2.0-only

# Outside a kernel tree there is no Kconfig to choose the driver.
ifneq ($(KBUILD_EXTMOD),)
export CONFIG_BU9XLCD := m
endif

# What $(src) is relative to depends on the kernel's version, and on O= and M=.
subdir-ccflags-y := -I$(dir $(lastword $(MAKEFILE_LIST)))include

obj-$(CONFIG_BU9XLCD) += drivers/auxdisplay/bu9xlcd/

# DKMS has no kunit/, and "clean" would descend even into what is not selected.
ifdef CONFIG_BU9XLCD_KUNIT_TEST
obj-$(CONFIG_BU9XLCD_KUNIT_TEST) += kunit/
endif
