# SPDX-License-Identifier: GPL-2.0-only
#
# kbuild reads Kbuild, not this file. ARCH, CROSS_COMPILE, INSTALL_MOD_PATH and
# the like pass through to it.

# Yocto names the kernel's build directory KERNEL_SRC.
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(shell uname -r)/build)

# Debian's own, which sees the packages that apt installs.
PYTHON ?= /usr/bin/python3

all: modules

modules modules_install clean:
	$(MAKE) -C $(KDIR) M=$(CURDIR) $@

demo: python
	@$(PYTHON) -m tools.demo

shell: python
	@$(PYTHON) -m tools.demo --shell

bench: python
	@$(PYTHON) -m tools.bench

test: python
	@$(PYTHON) -m tests.runner

test-all: python
	@$(PYTHON) -m tests.runner all

soak: python
	@$(PYTHON) -m tests.runner soak

python:
	@test -x $(PYTHON) || $(if $(filter 0,$(shell id -u)),,sudo) sh -c \
		'apt-get update && apt-get install -y python3'

.PHONY: all modules modules_install clean demo shell bench test test-all soak python
