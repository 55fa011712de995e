/* SPDX-License-Identifier: MIT */
/* The version, the limits and the opaque types that every other header uses. */
#ifndef TEDS_BASE_H
#define TEDS_BASE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define TEDS_VERSION "0.2.0"

#define TEDS_API __attribute__((visibility("default")))

/* clang-format off */
#ifdef __cplusplus
#define TEDS_BEGIN_DECLS extern "C" {
#define TEDS_END_DECLS }
#else
#define TEDS_BEGIN_DECLS
#define TEDS_END_DECLS
#endif
/* clang-format on */

/* Input past one of these is refused with TEDS_ERR_LIMIT. */
#define TEDS_MAX_INPUT_SIZE ((size_t)16 << 20)
#define TEDS_MAX_DEPTH 32
#define TEDS_MAX_FIELDS 1000000

TEDS_BEGIN_DECLS

struct teds_context;
struct teds_document;
struct teds_field;
struct teds_section;
struct teds_template;

/* The version of the library in use, which may be newer than TEDS_VERSION. */
TEDS_API const char *teds_version(void);

TEDS_END_DECLS

#endif
