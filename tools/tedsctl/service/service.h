/* SPDX-License-Identifier: MIT */
/* What the routes of tedsctl serve share. */
#pragma once

#include "page/page.h"

/* The data of each request. */
struct service {
	struct page page; /* first, as the page's routes expect */
	struct teds_tblock *block;
	bool allows_write;
};

/* api.c */

struct http_reply api_invoke(const struct http_request *request);
struct http_reply api_describe(const struct http_request *request);
void api_publish_event(struct http_server *server, void *data);
