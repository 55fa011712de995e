/* SPDX-License-Identifier: GPL-2.0 */
/* Analog-to-digital converters whose inputs are wired to simulated ports. */
#ifndef W1_MMI_SIM_ADC_H
#define W1_MMI_SIM_ADC_H

#include "../port.h"

#define SIM_MAX_INPUTS 32

struct sim_inputs {
	unsigned int count;
	struct sim_port *ports[SIM_MAX_INPUTS]; /* NULL once removed; changed under sim_lock */
};

struct sim_adc {
	struct list_head link;
	char name[SIM_NAME_SIZE];
	struct sim_inputs inputs;
	void (*port_removed)(struct sim_adc *adc); /* optional */
	void (*remove)(struct sim_adc *adc); /* and frees it */
};

/* These need sim_ports_lock held for writing. */
struct sim_adc *sim_iio_add(struct sim_request *request, const struct sim_inputs *inputs);
struct sim_adc *sim_ads1015_add(struct sim_request *request, const struct sim_inputs *inputs);
void sim_adc_forget_port(const struct sim_port *port);
void sim_adc_remove_all(void);

/* An input without a port is at 0 V. */
struct sim_wire sim_adc_wire(const struct sim_adc *adc, unsigned int input);

#endif
