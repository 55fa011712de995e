/* SPDX-License-Identifier: MIT */
/* The one way that the library parses XML: no DTD, so no entities, and no network. */
#pragma once

#include <libxml/tree.h>
#include <teds/error.h>

/* Takes every encoding that teds_text_decode() takes. Free *@xml with xml_free(). */
enum teds_status xml_parse(const void *data, size_t size, xmlDoc **xml, struct teds_error *error);
void xml_free(xmlDoc *xml);

/* libxml2 is not linked, so its functions are called through these. */
const xmlNode *xml_root(const xmlDoc *xml);
long xml_line(const xmlNode *node);
bool xml_is_blank(const xmlNode *node);
