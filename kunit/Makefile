# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_BU9XLCD_KUNIT_TEST) += bu9xlcd-test.o

bu9xlcd-test-y := $(sort $(notdir $(patsubst %.c,%.o,$(filter-out %.mod.c, \
		  $(wildcard $(dir $(lastword $(MAKEFILE_LIST)))*.c)))))
