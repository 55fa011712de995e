/* SPDX-License-Identifier: MIT */
/* In place of /dev/mmiN: notes each request as hex, and gives replies from a script. */
#pragma once

#include "described/device.h"

/* A reply in hex for each transaction, padded with FF. The last one repeats. */
const struct raw_link *wire_with_replies(const char *first, ...) __attribute__((sentinel));

size_t wire_transactions(void);

/* The steps of the requests so far, such as "select write:cc44 read:2 | select". */
const char *wire_requests(void);
