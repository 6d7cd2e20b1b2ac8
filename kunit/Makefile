# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_BU9XLCD_KUNIT_TEST) += bu9xlcd-test.o

bu9xlcd-test-y := module.o spec.o
bu9xlcd-test-y += bytes-test.o frame-test.o key-matrix-test.o key-timing-test.o
bu9xlcd-test-y += layout-test.o pwm-rounding-test.o settings-test.o

bu9xlcd-test-y += row.o
bu9xlcd-test-y += digit-test.o fold-test.o image-test.o line-test.o
bu9xlcd-test-y += modes-test.o seam-test.o selection-test.o
