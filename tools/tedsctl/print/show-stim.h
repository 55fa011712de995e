/* SPDX-License-Identifier: MIT */
/* A STIM's channels, readings and statuses: a line each, as text or JSON. */
#pragma once

#include "tedsctl.h"

/* @identification is the channel's Identification TEDS, or NULL. */
enum exit_status show_stim_channel(unsigned int number, const struct teds_stim_channel *channel,
				   const struct teds_document *identification, bool json);

/* In @unit, unless that is NULL. */
enum exit_status show_stim_reading(unsigned int number, const struct teds_stim_channel *channel,
				   const char *unit, bool json);
void show_stim_status(unsigned int number, const struct teds_stim_registers *registers, bool json);
