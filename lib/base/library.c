// SPDX-License-Identifier: MIT
/* Loading a library, and looking up its functions. */
#include "base/library.h"

#if HAVE_DLOPEN

#include <dlfcn.h>
#include <errno.h>
#include <string.h>

#include "base/error.h"

static enum teds_status refuse(const char *soname, struct teds_error *error)
{
	bool short_of_memory = errno == ENOMEM;
	const char *reason = dlerror();

	if (short_of_memory)
		return error_no_memory(error);
	return error_set(error, TEDS_ERR_UNSUPPORTED, "this needs the library %s: install it (%s)",
			 soname, reason ? reason : "it cannot be loaded");
}

/*
 * No lock is needed: threads that race store the same addresses, and the last says that all are
 * there. For that, a library is never closed.
 */
enum teds_status library_load(const char *soname, const char *symbols, void *table, size_t size,
			      struct teds_error *error)
{
	void *_Atomic *addresses = table;
	size_t count = size / sizeof(*addresses);
	void *library;

	if (addresses[count - 1])
		return TEDS_OK;
	errno = 0;
	library = dlopen(soname, RTLD_LAZY);
	for (size_t i = 0; i < count; i++, symbols += strlen(symbols) + 1) {
		void *address = library ? dlsym(library, symbols) : NULL;

		if (!address)
			return refuse(soname, error);
		addresses[i] = address;
	}
	return TEDS_OK;
}

#endif
