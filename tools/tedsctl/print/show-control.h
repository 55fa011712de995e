/* SPDX-License-Identifier: MIT */
/* Showing a transducer's functions and their states. */
#pragma once

#include "tedsctl.h"

/* How the state is known: "default", "remembered" or "read". */
const char *register_origin(const struct teds_document *document);

void show_control_text(const char *name, const char *origin, const struct teds_control *control);
void show_control_json(const char *name, const char *origin, const struct teds_control *control);
