/* SPDX-License-Identifier: MIT */
/* What the parts of tedsctl edit share. */
#pragma once

#include "page/page.h"

/* file.c */

extern const struct page_action file_actions[];

/* Refuse, with a message, a file that is there and is neither empty nor a TEDS. */
enum exit_status check_edited_file(const struct page *page);
