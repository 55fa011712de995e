/* SPDX-License-Identifier: MIT */
/* Other libraries, loaded at first use: most runs need none, and loading them is slow. */
#pragma once

#include <teds/error.h>

#include "sonames.inc"

/*
 * Defines @name, a table of the functions that the macro @LIST names, with the types that their
 * header gives them; and load_@name(), which must succeed before one is called. With DLOPEN=0 the
 * linker fills the table.
 */
#define DEFINE_LIBRARY(name, soname, LIST)                                                \
	static struct {                                                                   \
		LIST(LIBRARY_POINTER)                                                     \
	} name LIBRARY_LINKED(LIST);                                                      \
                                                                                          \
	static enum teds_status load_##name(struct teds_error *error)                     \
	{                                                                                 \
		return !HAVE_DLOPEN ? TEDS_OK :                                           \
				      library_load(soname, LIST(LIBRARY_SYMBOL), &(name), \
						   sizeof(name), error);                  \
	}

/* NOLINTNEXTLINE(bugprone-macro-parentheses): it declares a member */
#define LIBRARY_POINTER(function) __typeof__(function) *_Atomic function;
#define LIBRARY_SYMBOL(function) #function "\0"
#define LIBRARY_ADDRESS(function) function,
#if HAVE_DLOPEN
#define LIBRARY_LINKED(LIST)
#else
#define LIBRARY_LINKED(LIST) = { LIST(LIBRARY_ADDRESS) }
#endif

/*
 * Fill @table, of @size bytes, with the addresses of @symbols, each of which ends in a NUL. Any
 * thread may call it at any time. TEDS_ERR_UNSUPPORTED if the library or a symbol is missing.
 */
enum teds_status library_load(const char *soname, const char *symbols, void *table, size_t size,
			      struct teds_error *error);
