/* SPDX-License-Identifier: MIT */
/* The one way that the library parses XML: no DTD, so no entities, and no network. */
#pragma once

#include <libxml/tree.h>
#include <teds/error.h>

/* Takes every encoding that teds_text_decode() takes. Free *@xml with xmlFreeDoc(). */
enum teds_status xml_parse(const void *data, size_t size, xmlDoc **xml, struct teds_error *error);
