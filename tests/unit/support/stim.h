/* SPDX-License-Identifier: MIT */
/* The folder of a simulated STIM, with blocks that are packed without the library's help. */
#pragma once

#include "blocks.h"

/* Times are powers of two, as Float32 in hex: update, write setup, read setup, period, warm-up. */
#define QUICK "3C000000 3C000000 3C000000 3C000000 00000000" /* 1/128 s, and warm at once */
#define SLOW "3F000000 40000000 40800000 42000000 44800000" /* 0.5, 2, 4, 32 and 1024 s */

/* The start of a Calibration TEDS, up to the number of inputs. */
#define DATED "3B9ACA00 01E13380 "

/* "sim:" and the folder. */
extern char stim_link_name[];

/* A test case's fixture. */
void make_stim_folder(void);
void remove_stim_folder(void);

void put_stim_text(const char *name, const char *text);
void put_stim_block(const char *name, const char *hex);

/* Command 8 s, handshake 1/8 s, latency 1/16 s, hold-offs 1/4 and 1/32 s, 1 Mbit/s. */
void put_stim_meta(unsigned int channels, const char *times);

/* In kelvin, from -1000 to 1000, with room for 64 bytes. @model is fields 14 to 17. */
void put_stim_channel(unsigned int number, enum teds_stim_type type, unsigned int key,
		      const char *model, const char *times);
