/* SPDX-License-Identifier: GPL-2.0-only */
/* Linux 6.1 has no <kunit/visibility.h>. Later kernels find their own first. */
#ifndef BU9XLCD_FALLBACK_KUNIT_VISIBILITY_H
#define BU9XLCD_FALLBACK_KUNIT_VISIBILITY_H

#if IS_ENABLED(CONFIG_KUNIT)
#define EXPORT_SYMBOL_IF_KUNIT(symbol)	EXPORT_SYMBOL_NS(symbol, EXPORTED_FOR_KUNIT_TESTING)
#else
#define EXPORT_SYMBOL_IF_KUNIT(...)
#endif

#endif
