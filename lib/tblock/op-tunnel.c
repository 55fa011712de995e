// SPDX-License-Identifier: MIT
/* TunnelProtocol: one raw transaction of /dev/mmiN, which must not be a way past the safe write. */
#include <string.h>

#include "../../kernel/w1_mmi_uapi.h"
#include "described/device.h"
#include "tblock/call.h"

#define ROM_SIZE 8
#define STEP_SIZE 3

/* Read Memory, Extended Read Memory and Read Scratchpad. */
static const uint8_t read_commands[] = { 0xf0, 0xa5, 0xaa };

struct transaction {
	struct buffer request;
	uint64_t urn;
	size_t reply_size;
	unsigned int wait_ms;
};

static bool may_hold_teds(const struct call *call, uint64_t urn)
{
	const struct description *description =
		description_find(call->block->context, urn_family(urn));

	for (const struct xdcr *xdcr = call->block->xdcrs; xdcr; xdcr = xdcr->next) {
		const struct xdcr_node *nodes = (const void *)xdcr->nodes.data;

		for (size_t i = 0; i < xdcr->nodes.size / sizeof(*nodes); i++) {
			if (urn_same(nodes[i].urn, urn))
				return true;
		}
	}
	return teds_chip_of_urn(urn) || urn_family(urn) == FAMILY_GENERIC_MEMORY ||
	       (description && description_part(description, TEDS_PART_BANK, 0));
}

/* A bare reset is refused, since any node could be addressed after it. */
static enum teds_status check(struct call *call, struct transaction *transaction)
{
	const uint8_t *step = transaction->request.data;
	const uint8_t *end = step + transaction->request.size;
	bool guarded, selected = false;

	if (end - step <= ROM_SIZE || end - step > W1_MMI_RAW_MAX_REQUEST ||
	    step[ROM_SIZE] != W1_MMI_RAW_SELECT)
		return call_refuse(call, ARG_BUFFER);
	for (unsigned int i = 0; i < ROM_SIZE; i++)
		transaction->urn |= (uint64_t)*step++ << 8 * i;
	guarded = may_hold_teds(call, transaction->urn);
	while (end - step >= STEP_SIZE && *step && *step <= W1_MMI_RAW_POWER) {
		unsigned int code = *step, n = step[1] | (unsigned int)step[2] << 8;
		size_t size = code == W1_MMI_RAW_WRITE || code == W1_MMI_RAW_EXPECT ?
				      n :
				      code == W1_MMI_RAW_POWER;

		if (size > (size_t)(end - step) - STEP_SIZE)
			break;
		step += STEP_SIZE;
		if (code == W1_MMI_RAW_RESET ||
		    (guarded && selected &&
		     (code != W1_MMI_RAW_WRITE || !n ||
		      !memchr(read_commands, *step, sizeof(read_commands)))))
			return error_set(
				call->error, TEDS_ERR_ACCESS,
				"BufferIn could change a TEDS: it may have no bare reset, and to a transducer or a memory only the commands F0, A5 and AA");
		selected = code == W1_MMI_RAW_SELECT;
		transaction->reply_size += code == W1_MMI_RAW_READ ? n : 0;
		transaction->wait_ms += code >= W1_MMI_RAW_DELAY ? n : 0;
		step += size;
	}
	if (step != end || transaction->reply_size > W1_MMI_RAW_MAX_REPLY ||
	    transaction->wait_ms > W1_MMI_RAW_MAX_WAIT_MS)
		return call_refuse(call, ARG_BUFFER);
	return TEDS_OK;
}

static enum teds_status transact(struct call *call, struct teds_port *port, struct wire_job *job)
{
	const struct transaction *transaction = job->data;
	const struct raw_link link = raw_link_to(port, transaction->urn);
	enum teds_status status = port_take_turn(port, call->error);
	uint8_t reply[W1_MMI_RAW_MAX_REPLY];

	if (!status)
		status = link.transact(&link, &transaction->request, transaction->wait_ms, reply,
				       transaction->reply_size, call->error);
	if (status)
		return status;
	put_hex(call->builder, call->reply, call->key, reply, transaction->reply_size);
	tree_add_integer(call->builder, call->reply, "CommandResult", 1);
	return TEDS_OK;
}

enum teds_status op_tunnel(struct call *call)
{
	struct transaction transaction = { 0 };
	struct wire_job job = { .work = transact, .data = &transaction };
	enum teds_status status = call_read_hex(call, "BufferIn", call->arguments[ARG_BUFFER]->text,
						&transaction.request);

	if (!status)
		status = check(call, &transaction);
	if (!status)
		status = call_use_wire(call, call->interface, &job);
	buffer_release(&transaction.request);
	if (status != TEDS_ERR_DISCONNECTED && status != TEDS_ERR_NOISE && status != TEDS_ERR_SHORT)
		return status;
	interface_raise(call->block, call->interface, TEDS_EVENT_ID_TIMEOUT, "error",
			transaction.urn, call->error->message);
	call_warn(call, call->error->message);
	tree_add_text(call->builder, call->reply, call->key, "");
	tree_add_integer(call->builder, call->reply, "CommandResult", 0);
	return TEDS_OK;
}
