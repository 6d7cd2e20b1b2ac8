/* SPDX-License-Identifier: GPL-2.0-only */
/* Prints the members of a structure as the items of a Python dictionary. */
#ifndef PRINT_H
#define PRINT_H

static inline void print_number(const char *name, u64 value)
{
	printf("'%s': %llu,\n", name, (unsigned long long)value);
}

static inline void print_text(const char *name, const char *value)
{
	printf("'%s': '%s',\n", name, value);
}

/* @item is an expression in the index, i. */
#define PRINT_LIST(name, count, ...)						\
	do {									\
		printf("'%s': [", name);					\
		for (unsigned int i = 0, end = (count); i < end; i++)		\
			printf("%u, ", (unsigned int)(__VA_ARGS__));		\
		puts("],");							\
	} while (0)

#define PRINT(object, ...)	print_number(#__VA_ARGS__, (object)->__VA_ARGS__)

#endif
