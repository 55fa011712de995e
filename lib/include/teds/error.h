/* SPDX-License-Identifier: MIT */
/* How calls fail. Every @error argument may be NULL, and is written only on failure. */
#ifndef TEDS_ERROR_H
#define TEDS_ERROR_H

#include <teds/base.h>

TEDS_BEGIN_DECLS

/* New codes are added at the end. */
enum teds_status {
	TEDS_OK = 0,
	TEDS_ERR_NO_MEMORY,
	TEDS_ERR_SYSTEM, /* a system call failed: see system_errno */
	TEDS_ERR_INVALID, /* an argument or a value makes no sense */
	TEDS_ERR_SYNTAX, /* text that does not parse: see line and column */
	TEDS_ERR_LIMIT, /* input past one of the TEDS_MAX_* limits */
	TEDS_ERR_UNSUPPORTED, /* valid, but not possible with this build or this data */
	TEDS_ERR_NOT_FOUND, /* no such field, template, port or sensor */
	TEDS_ERR_AMBIGUOUS, /* more than one thing fits */
	TEDS_ERR_UNSPECIFIED, /* the field is there, and says "not specified" */
	TEDS_ERR_RANGE, /* the field cannot hold the value */
	TEDS_ERR_UNIT, /* an unknown unit, or one of another dimension */
	TEDS_ERR_TOO_BIG, /* the TEDS does not fit the chip */
	TEDS_ERR_BLANK, /* the memory holds no TEDS */
	TEDS_ERR_DAMAGED, /* a checksum fails, or the contents contradict themselves */
	TEDS_ERR_TRUNCATED, /* the data ends inside a template */
	TEDS_ERR_UNKNOWN_TEMPLATE, /* the TEDS needs a template that is not loaded */
	TEDS_ERR_MISSING_NODE, /* a node of a multi-node transducer is absent */
	TEDS_ERR_DUPLICATE, /* two transducers have the same Basic TEDS */
	TEDS_ERR_NO_DRIVER, /* the kernel module is not loaded */
	TEDS_ERR_PERMISSION, /* the user may not switch or change the port */
	TEDS_ERR_LOCKED, /* the port is locked in analog mode */
	TEDS_ERR_NOT_CACHED, /* the cache cannot answer, and the line is not to be had */
	TEDS_ERR_EMPTY, /* nothing is plugged in */
	TEDS_ERR_SHORT, /* the data line is shorted */
	TEDS_ERR_DISCONNECTED, /* the sensor stopped answering */
	TEDS_ERR_NOISE, /* repeated reads did not agree */
	TEDS_ERR_PROTECTED, /* the memory cannot be changed */
	TEDS_ERR_ACCESS, /* the change needs a higher access level, or the one-time register */
	TEDS_ERR_VERIFY, /* what was written did not read back */
	TEDS_ERR_BACKUP, /* a backup cannot be made, found or trusted */
	TEDS_ERR_SLOW_LINE, /* the data line rises too slowly to carry bits */
};

#define TEDS_MESSAGE_SIZE 768

struct teds_error {
	enum teds_status code;
	int system_errno; /* 0 unless a system call failed */
	uint32_t line; /* in text input, from 1; 0 where it does not apply */
	uint32_t column;
	int64_t bit_offset; /* in binary input; -1 where it does not apply */
	char message[TEDS_MESSAGE_SIZE]; /* one line, with control characters escaped */
};

/* A stable name for scripts, such as "unknown-template". */
TEDS_API const char *teds_status_name(enum teds_status status);

/* Whether @status means that a TEDS is there, but damaged or only partly decodable. */
TEDS_API bool teds_status_is_damage(enum teds_status status);

TEDS_END_DECLS

#endif
