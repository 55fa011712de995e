/* SPDX-License-Identifier: MIT */
/* The kernel's uevents. Not by way of libudev, which the small build lacks. */
#pragma once

#include "port/port.h"

/* A socket that does not block, or -1 with errno. */
int uevent_open(void);

/*
 * Take the next uevent of a port, passing over all others. Returns 0 or an errno: EAGAIN if there
 * is none, ENOBUFS if some were lost.
 */
int uevent_next_port(int fd, char port[PORT_NAME_SIZE]);
