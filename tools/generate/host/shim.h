/* SPDX-License-Identifier: GPL-2.0-only */
/* Stands in for every kernel header, so that the tables of parts compile for the host. */
#ifndef SHIM_H
#define SHIM_H

#include <ctype.h>
#include <errno.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#define u8	uint8_t
#define u16	uint16_t
#define u32	uint32_t
#define u64	uint64_t

#define USEC_PER_SEC		1000000
#define BIT(n)			(1ULL << (n))
#define GENMASK(high, low)	(2 * BIT(high) - BIT(low))
#define GENMASK_ULL		GENMASK
#define ARRAY_SIZE(a)		(sizeof(a) / sizeof(*(a)))
#define DIV_ROUND_UP(n, d)	({ u64 by = (d); ((n) + by - 1) / by; })
#define DIV64_U64_ROUND_UP	DIV_ROUND_UP
#define DIV_ROUND_CLOSEST(n, d)	({ u64 by = (d); ((n) + by / 2) / by; })
#define min(a, b)		({ __auto_type x = (a); __auto_type y = (b); x < y ? x : y; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define scnprintf(text, size, ...)						\
	({ int __size = (size), __wanted = snprintf(text, __size, __VA_ARGS__);	\
	   min(__wanted, __size - 1); })
#define __printf(...)

#endif
