// SPDX-License-Identifier: MIT
/* The operations on the block itself (Table 32). */
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <teds/health.h>
#include <unistd.h>

#include "tblock/call.h"
#include "base/file.h"
#include "base/text.h"

#define MAKER "libteds"
#define MODEL "Linux Transducer Block"
#define NAME_SIZE 256

static char *name_path(char path[PATH_MAX])
{
	text_print(path, PATH_MAX, "%s/tblock-name", teds_state_directory());
	return path;
}

static void put_name(struct call *call, struct tree *parent, const char *key)
{
	char path[PATH_MAX], name[NAME_SIZE] = "";
	uint8_t *data = NULL;
	struct stat file;
	size_t size;

	/* Others may write to that folder, and a link could lead to what is not theirs to read. */
	if (!lstat(name_path(path), &file) && S_ISREG(file.st_mode) &&
	    !teds_file_read(path, &data, &size, NULL))
		text_print(name, sizeof(name), "%.*s", (int)strcspn((char *)data, "\r\n"), data);
	free(data);
	if (!*name)
		gethostname(name, sizeof(name) - 1);
	put_text(call->builder, parent, key, name);
}

enum teds_status op_name(struct call *call)
{
	put_name(call, call->reply, call->key);
	return TEDS_OK;
}

enum teds_status op_set_name(struct call *call)
{
	const char *name = call->arguments[ARG_NAME]->text;
	char path[PATH_MAX], line[NAME_SIZE + 1];

	if (strlen(name) >= NAME_SIZE || strpbrk(name, "\r\n"))
		return call_refuse(call, ARG_NAME);
	if (mkdir(teds_state_directory(), 0777) < 0 && errno != EEXIST)
		return error_system(call->error, errno, "cannot make %s", teds_state_directory());
	text_print(line, sizeof(line), "%s\n", name);
	return file_write_shared(name_path(path), line, strlen(line), call->error);
}

enum teds_status op_maker(struct call *call)
{
	tree_add_text(call->builder, call->reply, call->key, MAKER);
	return TEDS_OK;
}

enum teds_status op_model(struct call *call)
{
	tree_add_text(call->builder, call->reply, call->key, MODEL);
	return TEDS_OK;
}

enum teds_status op_version(struct call *call)
{
	tree_add_text(call->builder, call->reply, call->key, teds_version());
	return TEDS_OK;
}

static void put_status(struct call *call, struct tree *parent, const char *key)
{
	struct tree *status = tree_add(call->builder, parent, key, TREE_OBJECT);
	struct tree *sources = tree_add(call->builder, status, "MMIIDList", TREE_ARRAY);
	unsigned int flags = 0;

	for (const struct interface *each = call->block->interfaces; each; each = each->next) {
		if (!each->port)
			continue;
		flags |= each->flags | (each->busy ? STATUS_BUSY : 0);
		if (each->flags & EVERY_EVENT)
			tree_add_integer(call->builder, sources, NULL, each->id);
	}
	put_flags(call, status, "StatusFlags", flags, EVERY_FLAG);
}

enum teds_status op_block_status(struct call *call)
{
	put_status(call, call->reply, call->key);
	return TEDS_OK;
}

enum teds_status op_tbom(struct call *call)
{
	struct tree_builder *builder = call->builder;
	struct tree *tbom = tree_add(builder, call->reply, call->key, TREE_OBJECT);
	struct tree *list;

	tree_add_integer(builder, tbom, "TransducerBlockID", 0);
	put_name(call, tbom, "Name");
	tree_add_text(builder, tbom, "ManufacturerID", MAKER);
	tree_add_text(builder, tbom, "ManufacturerModelNumber", MODEL);
	tree_add_text(builder, tbom, "Version", teds_version());
	put_status(call, tbom, "Status");
	list = tree_add(builder, tbom, "TransducerInterfaceList", TREE_ARRAY);
	for (const struct interface *each = call->block->interfaces; each; each = each->next) {
		if (each->port)
			put_interface(call, list, each);
	}
	list = tree_add(builder, tbom, "XdcrChannelList", TREE_ARRAY);
	for (const struct xdcr *each = call->block->xdcrs; each; each = each->next) {
		if (!each->purged)
			put_channel(call, list, each);
	}
	put_publics(call, tbom, "PublicXdcrList", true);
	return TEDS_OK;
}

/* One port at a time, so that the others stay in use. */
enum teds_status op_block_reset(struct call *call)
{
	struct teds_tblock *block = call->block;
	enum teds_status status = TEDS_OK;
	struct interface *each;

	for (each = block->interfaces; !status && each; each = each->next) {
		if (each->port)
			status = call_check_free(call, each, false);
	}
	if (!status)
		status = model_load_virtual(block, call->error);
	for (each = block->interfaces; !status && each; each = each->next) {
		call->interface = each;
		if (each->port)
			status = op_reset(call);
	}
	if (!status)
		model_forget(block, 0);
	return status;
}
