// SPDX-License-Identifier: MIT
/* The files, the uevents and the replies of a block under test. */
#include "bench.h"

#include <ftw.h>
#include <glob.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <unistd.h>

#define NODE "sys/mmi%d:2d-%012x"

struct teds_tblock *block;

static struct tree_builder trees;
static char folder[PATH_MAX];
static int kernel_fd = -1;

/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl*): the linker's name */
int __wrap_uevent_open(void);

int __wrap_uevent_open(void)
{
	int ends[2];

	ck_assert(!socketpair(AF_UNIX, SOCK_DGRAM | SOCK_NONBLOCK, 0, ends));
	if (kernel_fd >= 0)
		close(kernel_fd);
	kernel_fd = ends[0];
	return ends[1];
}
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl*) */

void announce(int port)
{
	char text[64];
	int length = snprintf(text, sizeof(text), "DEVTYPE=port%cMMI_PORT=mmi%d", 0, port);

	ck_assert(write(kernel_fd, text, (size_t)length + 1) > 0);
}

static int remove_one(const char *path, const struct stat *file, int type, struct FTW *place)
{
	(void)file, (void)type, (void)place;
	return remove(path);
}

static void set_up(void)
{
	snprintf(folder, sizeof(folder), "%s/tblock-XXXXXX", getenv("TMPDIR") ?: "/tmp");
	ck_assert(mkdtemp(folder) && !chdir(folder) && !mkdir("sys", 0700));
	setenv("TEDS_SYSFS_DIR", "sys", 1);
	setenv("TEDS_STATE_DIR", "state", 1);
	setenv("TEDS_RUNTIME_DIR", "run", 1);
	setenv("TEDS_CHANNELS", "channels.conf", 1);
	if (HAVE_INI)
		put_file("", "channels.conf");
	else
		unsetenv("TEDS_CHANNELS");
	schema_load();
}

static void tear_down(void)
{
	teds_tblock_free(block);
	block = NULL;
	arena_release(&trees.arena);
	ck_assert(!chdir("/"));
	nftw(folder, remove_one, 8, FTW_DEPTH | FTW_PHYS);
}

void add_bench(TCase *tests)
{
	tcase_add_checked_fixture(tests, set_up, tear_down);
}

void start_block(unsigned int flags)
{
	teds_tblock_free(block);
	assert_ok(teds_tblock_new(context, flags, &block, &error));
}

void put_file(const char *text, const char *path_format, ...)
{
	char path[PATH_MAX];
	va_list arguments;
	FILE *file;

	va_start(arguments, path_format);
	vsnprintf(path, sizeof(path), path_format, arguments);
	va_end(arguments);
	file = fopen(path, "we");
	ck_assert_msg(file && fputs(text, file) >= 0 && !fclose(file), "cannot write %s", path);
}

const char *port_file(int port, const char *file)
{
	static char text[64];
	uint8_t *data;
	size_t size;

	snprintf(text, sizeof(text), "sys/mmi%d/%s", port, file);
	assert_ok(teds_file_read(text, &data, &size, &error));
	snprintf(text, sizeof(text), "%s", data);
	free(data);
	return text;
}

void add_port(int port, int interface_class)
{
	const char *const files[][2] = {
		{ "label", port ? "" : "rig" },
		{ "interface_class", interface_class == 1 ? "1" : "2" },
		{ "mode", interface_class == 1 ? "analog" : "both" },
		{ "hotplug", interface_class == 1 ? "none" : "poll" },
		{ "locked", "0" },
		{ "lease_ms", "" },
		{ "rescan", "" },
		{ "status", "ok" },
	};
	char path[32];

	snprintf(path, sizeof(path), "sys/mmi%d", port);
	ck_assert(!mkdir(path, 0700));
	for (size_t i = 0; i < ARRAY_SIZE(files); i++)
		put_file(files[i][1], "%s/%s", path, files[i][0]);
}

static const char *node_path(int port, int serial, const char *file)
{
	static char path[64];

	snprintf(path, sizeof(path), NODE "%s", port, serial, file);
	return path;
}

void plug(int port, int serial, const struct teds_document *document)
{
	char path[128];
	uint8_t *data;
	size_t size;

	snprintf(path, sizeof(path), "sys/mmi%d/%s", port, node_path(port, serial, "") + 4);
	ck_assert(!mkdir(path, 0700) && !symlink(path + 4, node_path(port, serial, "")));
	put_file("DS2431", "%s/chip", path);
	put_file("0", "%s/rom", path);
	put_file("", "%s/check", path);
	put_file("8", "%s/row_size", path);
	put_file("rw rw rw rw", "%s/protection", path);
	assert_ok(teds_encode(document, TEDS_FORM_AUTO, TEDS_CHIP_DS2431, 0, &data, &size, &error));
	put_file("", "%s/eeprom", path);
	assert_ok(teds_file_write(node_path(port, serial, "/eeprom"), data, size, &error));
	ck_assert(!symlink("eeprom", node_path(port, serial, "/cache")));
	free(data);
}

void unplug(int port, int serial)
{
	char path[128];

	snprintf(path, sizeof(path), "sys/mmi%d/%s", port, node_path(port, serial, "") + 4);
	ck_assert(!unlink(node_path(port, serial, "")) &&
		  !nftw(path, remove_one, 8, FTW_DEPTH | FTW_PHYS));
}

void damage(int port, int serial)
{
	FILE *file = fopen(node_path(port, serial, "/eeprom"), "r+e");

	ck_assert(file && !fseek(file, 12, SEEK_SET) && fputc('x', file) >= 0 && !fclose(file));
}

const struct teds_document *stored(int port, int serial)
{
	struct teds_document *document;

	assert_ok(teds_decode_file(context, node_path(port, serial, "/eeprom"), TEDS_FORM_PAGES,
				   &document, &error));
	return keep(document);
}

size_t count_backups(void)
{
	glob_t found = { 0 };
	size_t count = glob("state/*.backup", 0, NULL, &found) ? 0 : found.gl_pathc;

	globfree(&found);
	return count;
}

const struct tree *parse_json(const char *text)
{
	struct tree *root = NULL;

	assert_ok(json_to_tree(text, &trees, &root, &error));
	return root;
}

static char *replaced(const char *text, char from, char to)
{
	char *copy = arena_string(&trees.arena, text);

	for (char *next = copy; (next = strchr(next, from));)
		*next = to;
	return copy;
}

const struct tree *expect(enum teds_tblock_code code, const char *operation, const char *arguments)
{
	const struct tree *reply;
	char *text;
	enum teds_tblock_code got = teds_tblock_invoke(
		block, operation, replaced(arguments, '\'', '"'), strlen(arguments), &text);

	ck_assert_msg(got == code, "%s %.200s: %.500s", operation, arguments, text);
	reply = parse_json(text);
	free(text);
	schema_check_reply(operation, reply, code == TEDS_MJ_COMPLETE);
	return reply;
}

const struct tree *next_event(void)
{
	const struct tree *event = NULL;
	char *text;

	assert_ok(teds_tblock_next_event(block, &text, &error));
	if (text) {
		ck_assert(!strchr(text, '\n'));
		event = parse_json(text);
		schema_check_event(event);
	}
	free(text);
	return event;
}

const struct tree *at(const struct tree *tree, const char *path)
{
	char *rest = arena_string(&trees.arena, path);

	for (const char *step; tree && (step = strsep(&rest, ".")) && *step;) {
		long index = tree->type == TREE_ARRAY ? strtol(step, NULL, 10) : 0;

		tree = tree->type == TREE_ARRAY ? tree->first : tree_get(tree, step);
		while (tree && index--)
			tree = tree->next;
	}
	return tree;
}

const char *json_at(const struct tree *tree, const char *path)
{
	struct buffer text = { 0 };
	const char *result;

	if (!at(tree, path))
		return "absent";
	tree_to_json(at(tree, path), true, &text);
	buffer_truncate(&text, text.size - 1);
	result = replaced(buffer_text(&text), '"', '\'');
	buffer_release(&text);
	return result;
}

void check_json(const struct tree *tree, const char *path, const char *expected, bool whole,
		int line)
{
	const char *got = json_at(tree, path);

	ck_assert_msg(whole ? !strcmp(got, expected) : !!strstr(got, expected),
		      "line %d: %s is %.800s, not %s", line, path, got, expected);
}
