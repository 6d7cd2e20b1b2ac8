# SPDX-License-Identifier: GPL-2.0-only
#
# make               builds the program. For another processor, add for example
#                    CC=aarch64-linux-gnu-gcc LDFLAGS=-static
# make climate.dtbo  builds the overlay
# make glass         writes glass.dtsi again, after a change to glass.csv

CFLAGS ?= -O2 -Wall -Wextra
DTC ?= dtc
GLASS2DTS ?= $(or $(wildcard ../../tools/glass2dts),glass2dts)

climate: climate.c
	$(CC) $(CPPFLAGS) $(CFLAGS) $(LDFLAGS) -o $@ $<

climate.dtbo: climate.dtso glass.dtsi
	$(DTC) -@ -I dts -O dtb -o $@ $<

# The glass's first segment pin is wired to the chip's S7.
glass:
	$(GLASS2DTS) --strict --part bu97520 --first-pin 7 \
		--field left=1-3 --field right=4-6 glass.csv > glass.new
	mv glass.new glass.dtsi

clean:
	rm -f climate climate.dtbo glass.new

.PHONY: glass clean
