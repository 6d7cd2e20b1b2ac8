# SPDX-License-Identifier: GPL-2.0-only
#
# kbuild reads Kbuild, not this file. ARCH, CROSS_COMPILE, INSTALL_MOD_PATH and
# the like pass through to it.

# Yocto names the kernel's source KERNEL_SRC, and its build directory O.
KDIR ?= $(KERNEL_SRC)

# The headers must be those of KVER, if there is one. By default that is the
# running kernel, unless KDIR says which kernel is meant.
ifeq ($(KDIR),)
KVER ?= $(shell uname -r)
override KDIR := /lib/modules/$(KVER)/build
endif

# Debian's own, which sees the packages that apt installs.
PYTHON ?= /usr/bin/python3

all: modules

modules modules_install:
	@sh tools/packaging/check-headers "$(KVER)" $(KDIR) \
		$(if $(filter command,$(origin O)),$(O),$(KBUILD_OUTPUT))
	$(MAKE) -C $(KDIR) M=$(CURDIR) $@

# Not through kbuild, so that it works when the headers are gone.
clean:
	rm -rf build
	find . -name .git -prune -o -type f \( -name '*.o' -o -name '*.ko' \
		-o -name '*.mod' -o -name '*.mod.c' -o -name '.*.cmd' \
		-o -name '.*.d' -o -name '*.gcno' -o -name '*.dtbo' \
		-o -name modules.order -o -name Module.symvers \) -exec rm {} +

dkms-install:
	@sh tools/packaging/dkms install "$(or $(KVER),$(shell uname -r))" $(KDIR)

dkms-uninstall:
	@sh tools/packaging/dkms uninstall

PREFIX ?= /usr/local

tools-install tools-uninstall:
	@sh tools/packaging/tools $(@:tools-%=%) "$(PREFIX)" "$(DESTDIR)"

deb:
	@sh tools/packaging/deb

demo: python
	@$(PYTHON) -m tools.demo

shell: python
	@$(PYTHON) -m tools.demo --shell

bench: python
	@$(PYTHON) -m tools.bench

test: python
	@$(PYTHON) -m tests.runner

kunit: python
	@$(PYTHON) -m tests.runner kunit -v

generate: python
	@$(PYTHON) -m tools.generate

test-all: python
	@$(PYTHON) -m tests.runner all

soak: python
	@$(PYTHON) -m tests.runner soak

python:
	@sh tools/vm/check-host "$(MAKECMDGOALS)"
	@test -x $(PYTHON) || $(if $(filter 0,$(shell id -u)),,sudo) sh -c \
		'apt-get update && apt-get install -y python3'

.PHONY: all modules modules_install clean dkms-install dkms-uninstall deb
.PHONY: tools-install tools-uninstall
.PHONY: demo shell bench test kunit generate test-all soak python
