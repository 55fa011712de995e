// SPDX-License-Identifier: MIT
/* Finding the ports on a machine that lacks libudev. */
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "port/port.h"
#include "support/support.h"

/* The linker's --wrap chooses the symbol's name. */
void *load_nothing(const char *name, int flags) __asm__("__wrap_dlopen");
void *load_nothing(const char *name, int flags)
{
	(void)name;
	(void)flags;
	return NULL;
}

START_TEST(without_libudev_the_directory_is_read)
{
	char folder[] = "/tmp/teds-ports-XXXXXX";
	char port[sizeof(folder) + sizeof("/mmi7")];
	struct buffer names = { 0 };
	enum teds_status status;

	ck_assert_ptr_nonnull(mkdtemp(folder));
	snprintf(port, sizeof(port), "%s/mmi7", folder);
	ck_assert_int_eq(mkdir(port, 0700), 0);
	setenv("TEDS_SYSFS_DIR", folder, 1);
	status = enumerate_udev(&names, &error);
	rmdir(port);
	rmdir(folder);
	assert_ok(status);
	ck_assert_str_eq(buffer_text(&names), "mmi7");
	buffer_release(&names);
}
END_TEST

void add_tests(TCase *tests)
{
	if (HAVE_DLOPEN)
		tcase_add_test(tests, without_libudev_the_directory_is_read);
}
