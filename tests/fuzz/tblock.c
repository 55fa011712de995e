// SPDX-License-Identifier: MIT
/* Requests to a Transducer Block: an operation's name, a blank, and its arguments. */
#include <stdio.h>

#include "io/tree.h"
#include "support/fuzz.h"

/* The ports that make-seeds lays out, and never the machine's own. */
static struct teds_tblock *open_block(void)
{
	const char *bench = getenv("FUZZ_BENCH");
	struct teds_tblock *block;
	char path[4096];

	require(bench, "FUZZ_BENCH must name the bench");
	snprintf(path, sizeof(path), "%s/sys", bench);
	setenv("TEDS_SYSFS_DIR", path, 1);
	snprintf(path, sizeof(path), "%s/state", bench);
	setenv("TEDS_STATE_DIR", path, 1);
	setenv("TEDS_RUNTIME_DIR", path, 1);
	setenv("TEDS_CHANNELS", "/dev/null", 1);
	require_ok(teds_tblock_new(shared_context(), TEDS_TBLOCK_ALLOW_WRITE, &block, &error));
	return block;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct teds_tblock *block;
	const uint8_t *blank = size ? memchr(data, ' ', size) : NULL;
	struct tree_builder builder = { 0 };
	char *name, *reply, *event;
	enum teds_tblock_code code;
	struct tree *root;

	if (!blank)
		return -1;
	block = block ? block : open_block();
	name = strndup((const char *)data, (size_t)(blank - data));
	code = teds_tblock_invoke(block, name, (const char *)blank + 1,
				  size - (size_t)(blank + 1 - data), &reply);
	require(reply, name);
	require_ok(json_to_tree(reply, &builder, &root, &error));
	require(!code == !tree_get(root, "message"), reply);
	/* Nothing is wrong with the bench, unless a request has damaged a TEDS. */
	require(code != TEDS_MJ_COMMUNICATION_ERROR, reply);
	free(reply);
	teds_tblock_invoke(block, "UnLockTransducerInterfaceMode", "{\"MMIID\":0}", 11, &reply);
	require_ok(teds_tblock_next_event(block, &event, &error));
	arena_release(&builder.arena);
	free(event);
	free(reply);
	free(name);
	return 0;
}
