// SPDX-License-Identifier: MIT
/* The folder of a simulated STIM. */
#include "stim.h"

#include <dirent.h>
#include <stdio.h>
#include <unistd.h>

#define TEMPLATE "sim:/tmp/teds-stim-XXXXXX"

char stim_link_name[sizeof(TEMPLATE)];
static char *const folder = stim_link_name + sizeof("sim:") - 1;

void make_stim_folder(void)
{
	memcpy(stim_link_name, TEMPLATE, sizeof(TEMPLATE));
	ck_assert_ptr_nonnull(mkdtemp(folder));
}

void remove_stim_folder(void)
{
	DIR *files = opendir(folder);

	for (const struct dirent *entry; files && (entry = readdir(files));)
		unlinkat(dirfd(files), entry->d_name, 0);
	if (files)
		closedir(files);
	rmdir(folder);
}

static void put_file(const char *name, const void *data, size_t size)
{
	char path[128];
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	file = fopen(path, "w");
	ck_assert(file && fwrite(data, 1, size, file) == size && fclose(file) == 0);
}

void put_stim_text(const char *name, const char *text)
{
	put_file(name, text, strlen(text));
}

void put_stim_block(const char *name, const char *hex)
{
	struct bytes block = framed(hex);

	put_file(name, block.data, block.size);
}

void put_stim_meta(unsigned int channels, const char *times)
{
	char hex[256];

	snprintf(hex, sizeof(hex),
		 "02 01 " A_UUID "00 00 00 00 %02X 02 0000 00000000 %s "
		 "41000000 3E000000 3D800000 3E800000 3D000000 000F4240 0000",
		 channels, times);
	put_stim_block("meta.teds", hex);
}

void put_stim_channel(unsigned int number, enum teds_stim_type type, unsigned int key,
		      const char *model, const char *times)
{
	char name[32], hex[320];

	snprintf(name, sizeof(name), "channel-%u.teds", number);
	snprintf(
		hex, sizeof(hex),
		"%02X 00 00 00 00 00000040 %02X 00808080808080828080 C47A0000 447A0000 3F000000 00 "
		"%s 7FC00000 7FC00000 04808080808080808080 %s 3C000000 7FC00000 7FC00000 00",
		key, (unsigned int)type, model, times);
	put_stim_block(name, hex);
}
