/* SPDX-License-Identifier: MIT */
/*
 * libteds: read, decode, edit and write the data sheets (TEDS) of IEEE 1451 transducers.
 *
 * The library has no global state, never prints and never exits. A context and everything made
 * from it belong to one thread at a time. Text is UTF-8 and does not depend on the locale.
 * Text from a sensor may hold any character: pass it through teds_text_escape() to show it.
 */
#ifndef TEDS_H
#define TEDS_H

#include <teds/base.h>
#include <teds/bench.h>
#include <teds/block.h>
#include <teds/channel.h>
#include <teds/codec.h>
#include <teds/context.h>
#include <teds/control.h>
#include <teds/device.h>
#include <teds/document.h>
#include <teds/edit.h>
#include <teds/error.h>
#include <teds/field.h>
#include <teds/file.h>
#include <teds/health.h>
#include <teds/monitor.h>
#include <teds/node.h>
#include <teds/response.h>
#include <teds/scaler.h>
#include <teds/settings.h>
#include <teds/port.h>
#include <teds/sensor.h>
#include <teds/tblock.h>
#include <teds/template.h>
#include <teds/text.h>
#include <teds/unit.h>
#include <teds/write.h>

#endif
