/* SPDX-License-Identifier: MIT */
/*
 * What is known of a node only because this host did it. A record lies in /run/teds, for anyone
 * to read, and lapses when the host restarts or the node is plugged in anew.
 */
#pragma once

#include "port/port.h"

/* TEDS_ERR_NOT_FOUND if there is none, or it has lapsed. After any failure @words are 0. */
enum teds_status plug_record_load(const struct teds_port *port, uint64_t urn, const char *kind,
				  uint64_t *words, size_t count);
enum teds_status plug_record_save(const struct teds_port *port, uint64_t urn, const char *kind,
				  const uint64_t *words, size_t count, struct teds_error *error);
