/* SPDX-License-Identifier: MIT */
/* One invocation, and the table of operations. */
#pragma once

#include "tblock/model.h"
#include "base/error.h"

enum argument {
	NO_ARGUMENT,
	ARG_MMIID,
	ARG_CHANNEL,
	ARG_PUBLIC,
	ARG_NAME,
	ARG_STATUS,
	ARG_MASK,
	ARG_MODE,
	ARG_LOCK_MODE,
	ARG_BUFFER,
	ARG_PROPERTY_LIST,
	ARG_PROPERTY_NAME,
	ARG_PROPERTY,
	ARG_EXPOSE,
	ARG_PARAMETER_NAME,
	ARG_PARAMETER,
	ARG_LOCATION,
	ARG_BTEDS,
	ARG_MMXDCR,
	ARG_MANUFACTURER,
	ARG_TEMPLATE,
	ARGUMENT_KINDS,
};

struct argument_rule {
	const char *name;
	const char *expected; /* completes "must be" */
	unsigned int types; /* a bit for each enum tree_type */
	bool optional;
};

extern const struct argument_rule argument_rules[ARGUMENT_KINDS];

struct call {
	struct teds_tblock *block;
	const struct operation *operation;
	const struct tree *arguments[ARGUMENT_KINDS];

	/* What the IDs among them name. The last two hold only until the mutex is dropped. */
	struct interface *interface;
	struct xdcr *xdcr;
	struct public_xdcr public;

	struct tree_builder *builder;
	struct tree *reply;
	const char *key; /* of the result */
	struct tree *warnings;
	struct teds_error *error;
};

enum operation_trait {
	COUNTS = 1 << 0, /* the result is the length of the list that @run gives */
	STATELESS = 1 << 1, /* runs without the model, and so without the mutex */
};

typedef enum teds_status operation_handler(struct call *call);

struct operation {
	struct teds_tblock_operation public;
	operation_handler *run; /* NULL for MJ_NOP_OPERATION */
	const char *result;
	enum argument arguments[3];
	unsigned int traits;
};

/* table.c: NULL past the last. */
const struct operation *operation_at(size_t index);

/* arguments.c */
enum teds_status call_take_arguments(struct call *call, const char *text, size_t size);
enum teds_status call_find_objects(struct call *call);
enum teds_status call_refuse(struct call *call, enum argument argument);

/* Append the bytes that @text spells in hex. Messages start with @name. */
enum teds_status call_read_hex(struct call *call, const char *name, const char *text,
			       struct buffer *bytes);

/* call.c */
void call_warn(struct call *call, const char *message);
void call_warn_of(struct call *call, const struct teds_document *document);

/* Work on a port handle of its own, without the mutex. It may leave a fresh read in @sensors. */
struct wire_job {
	enum teds_status (*work)(struct call *call, struct teds_port *port, struct wire_job *job);
	const void *data;
	bool despite_lock;
	struct teds_sensor_list *sensors;
};

/* TEDS_ERR_LOCKED while the port is locked, or another operation has it. */
enum teds_status call_check_free(struct call *call, const struct interface *interface,
				 bool despite_lock);

/* Check that, drop the mutex for the job, and bring the model up to date. */
enum teds_status call_use_wire(struct call *call, struct interface *interface,
			       struct wire_job *job);

/* op-block.c */
operation_handler op_name, op_set_name, op_maker, op_model, op_version, op_block_status, op_tbom,
	op_block_reset;

/* op-interface.c */
operation_handler op_interfaces, op_status, op_set_status, op_mask, op_set_mask, op_mode, op_class,
	op_xdcrs, op_nodes;
void put_flags(struct call *call, struct tree *parent, const char *key, unsigned int flags,
	       unsigned int shown);
void put_mode(struct call *call, struct tree *parent, const char *key,
	      const struct teds_port *port);
void put_interface(struct call *call, struct tree *list, const struct interface *interface);
extern const char *const mmi_mode_names[3];

/* op-wire.c */
operation_handler op_set_mode, op_lock, op_unlock, op_reset, op_refresh, op_self_test;

/* op-tunnel.c */
operation_handler op_tunnel;

/* op-channel.c */
operation_handler op_channel_name, op_channels, op_properties, op_property, op_set_properties,
	op_set_property, op_expose;
void put_channel(struct call *call, struct tree *list, const struct xdcr *xdcr);
const char *xdcr_type(const struct xdcr *xdcr);

/* Fails for a damaged TEDS, and warns of what else makes its values doubtful. */
enum teds_status call_check_sound(struct call *call, const struct xdcr *xdcr);

/* op-write.c */

/* The values for one channel: the property @name, or with NULL a PropertyList. */
struct change {
	struct interface *interface;
	const char *source;
	uint64_t basic_id;
	const char *name;
	const struct tree *given;
	bool names_fields;
};

/* Try the change on @list, and fill in the rest of it. *@edited is the caller's to free. */
enum teds_status change_try(struct call *call, const struct xdcr *xdcr,
			    const struct property_list *list, struct change *change,
			    struct property_list **edited);

/* Make changes that have been tried: the safe write, then the switches. */
enum teds_status change_make_all(struct call *call, const struct change *changes, size_t count);

/* op-public.c */
operation_handler op_publics, op_public_element, op_public_channels, op_parameter_names;
void put_publics(struct call *call, struct tree *parent, const char *key, bool with_names);
bool public_is_vector(const struct public_xdcr *public);

/* op-parameter.c */
operation_handler op_read, op_update_and_read, op_write, op_write_and_update;
void put_parameter_names(struct call *call, struct tree *parent, const struct public_xdcr *public);

/* op-service.c */
operation_handler op_parse, op_encode, op_template;
