/* SPDX-License-Identifier: GPL-2.0 */
/* A request to /dev/w1_mmi_sim, and its reply. Only teds-sim speaks this protocol. */
#ifndef W1_MMI_SIM_REQUEST_H
#define W1_MMI_SIM_REQUEST_H

#include <linux/compiler.h>
#include <linux/types.h>

#define SIM_MAX_WORDS 48
#define SIM_REQUEST_SIZE 12288
#define SIM_REPLY_SIZE 4096

struct sim_request {
	char *words[SIM_MAX_WORDS + 1]; /* the verb and its arguments, then NULL */
	const u8 *data;
	size_t data_size;
	char *reply;
	size_t reply_size;
	size_t reply_capacity;
};

/* Makes room for @size more bytes than every reply has. It may sleep. */
int sim_reserve(struct sim_request *request, size_t size);

__printf(2, 3) void sim_print(struct sim_request *request, const char *format, ...);

/* Replaces the reply with a message for the user. Returns -EINVAL. */
__printf(2, 3) int sim_refuse(struct sim_request *request, const char *format, ...);

/* The value of the word "@name=value", or NULL. */
const char *sim_option(const struct sim_request *request, const char *name);

/* Leaves @value alone if the option is absent. */
int sim_option_u32(struct sim_request *request, const char *name, u32 *value);

struct sim_port;

int sim_run_request(struct sim_request *request);

/* Refuses the request, and returns NULL, if there is no such port. */
struct sim_port *sim_port_named(struct sim_request *request, const char *name);

/* The verbs that deal with single chips */
int sim_plug(struct sim_request *request, struct sim_port *port);
int sim_unplug(struct sim_request *request, struct sim_port *port);
int sim_dump(struct sim_request *request, struct sim_port *port);
int sim_show(struct sim_request *request, struct sim_port *port);
int sim_set(struct sim_request *request, struct sim_port *port);

/* Those that deal with signals and converters */
int sim_set_signal(struct sim_request *request, struct sim_port *port);
int sim_add_adc(struct sim_request *request, struct sim_port *port);
int sim_remove_adc(struct sim_request *request, struct sim_port *port);

#endif
