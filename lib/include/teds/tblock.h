/* SPDX-License-Identifier: MIT */
/*
 * The Transducer Block of IEEE 1451.4 clause 9. Its operations are invoked by name, as in the
 * Common Object Interface, with arguments and results in JSON. Any number of threads may use one
 * block at once; an operation that waits for the wire holds up no other port.
 */
#ifndef TEDS_TBLOCK_H
#define TEDS_TBLOCK_H

#include <teds/error.h>

TEDS_BEGIN_DECLS

#define TEDS_TBLOCK_MAX_ARGUMENTS ((size_t)1 << 20) /* in bytes */
#define TEDS_MAX_VECTOR_MEMBERS 32

struct teds_tblock;

/* The major return codes that the clause names. The numbers are ours. */
enum teds_tblock_code {
	TEDS_MJ_COMPLETE,
	TEDS_MJ_NOP_OPERATION,
	TEDS_MJ_BUSY,
	TEDS_MJ_COMMUNICATION_ERROR,
	TEDS_MJ_FAILED_INPUT_ARGUMENT,
	TEDS_MJ_SERVICE_UNAVAILABLE,
};

enum teds_tblock_flags {
	TEDS_TBLOCK_ALLOW_WRITE = 1 << 0, /* else an operation that changes anything is refused */
};

/* Only the library makes these, and it may add members at the end. */
struct teds_tblock_operation {
	const char *name;
	bool changes; /* it needs TEDS_TBLOCK_ALLOW_WRITE */
};

/* NULL past the last. */
TEDS_API const struct teds_tblock_operation *teds_tblock_operation(size_t index);

/*
 * @context is the block's alone until that is freed. The driver need not be loaded yet.
 * TEDS_ERR_UNSUPPORTED in a build without JSON, which has no operations.
 */
TEDS_API enum teds_status teds_tblock_new(struct teds_context *context, unsigned int flags,
					  struct teds_tblock **block, struct teds_error *error);
TEDS_API void teds_tblock_free(struct teds_tblock *block);

/*
 * @arguments is a JSON object of @size bytes, or nothing. *@reply, for the caller to free(), is one
 * with "code" and either the results or a "message"; NULL without memory.
 */
TEDS_API enum teds_tblock_code teds_tblock_invoke(struct teds_tblock *block, const char *operation,
						  const char *arguments, size_t size, char **reply);

/* For poll() and its like: readable while teds_tblock_next_event() may have work. */
TEDS_API int teds_tblock_fd(const struct teds_tblock *block);

/*
 * Follow what has happened on the ports, and give the next event that its mask lets through, as one
 * line of JSON for the caller to free(). Never waits for one: *@event is NULL if there is none.
 */
TEDS_API enum teds_status teds_tblock_next_event(struct teds_tblock *block, char **event,
						 struct teds_error *error);

/* The channels that are one transducer, such as the axes of a triaxial sensor (9.2.10.1). */
struct teds_vector {
	const char *coordinate_system; /* such as "CC_CARTESIAN" */
	size_t count;
	size_t members[TEDS_MAX_VECTOR_MEMBERS]; /* indexes of documents, in the vector's order */
};

/*
 * Whether documents[@index] belongs to a vector among @count, one for each channel. Those that are
 * NULL or damaged do not, nor does one whose place an earlier one has. Needs no block and no JSON.
 */
TEDS_API bool teds_vector_find(const struct teds_document *const *documents, size_t count,
			       size_t index, struct teds_vector *vector);

TEDS_END_DECLS

#endif
