# SPDX-License-Identifier: GPL-2.0-only

obj-$(CONFIG_BU9XLCD_KUNIT_TEST) += bu9xlcd-test.o

bu9xlcd-test-y := logic.o spec.o
bu9xlcd-test-y += parts-test.o frame-test.o bytes-test.o board-test.o
bu9xlcd-test-y += image-test.o wave-test.o matrix-test.o render-test.o
