/* SPDX-License-Identifier: GPL-2.0-only */
/* Generated from dkms.conf by "make generate". Do not edit. */

#define BU9XLCD_VERSION "1.2.0"
