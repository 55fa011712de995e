// SPDX-License-Identifier: GPL-2.0
/* The list of converters, and their wires to the ports. */
#include <linux/err.h>
#include <linux/string.h>

#include "../request.h"
#include "adc.h"

static LIST_HEAD(sim_adcs);

struct sim_wire sim_adc_wire(const struct sim_adc *adc, unsigned int input)
{
	struct sim_wire wire = {};

	raw_spin_lock_irq(&sim_lock);
	if (adc->inputs.ports[input])
		wire = adc->inputs.ports[input]->line.wire;
	raw_spin_unlock_irq(&sim_lock);
	return wire;
}

/* Every word that is no option names a port. */
static int find_inputs(struct sim_request *request, struct sim_inputs *inputs)
{
	char *const *word;

	for (word = request->words + 1; *word; word++) {
		if (strchr(*word, '='))
			continue;
		if (inputs->count == SIM_MAX_INPUTS)
			return sim_refuse(request, "a converter has at most %d inputs",
					  SIM_MAX_INPUTS);
		inputs->ports[inputs->count] = sim_port_named(request, *word);
		if (!inputs->ports[inputs->count++])
			return -EINVAL;
	}
	return inputs->count ? 0 : sim_refuse(request, "a converter needs a port");
}

static struct sim_adc *make_adc(struct sim_request *request, const struct sim_inputs *inputs)
{
	const char *chip = sim_option(request, "chip");

	if (!chip) {
		if (IS_REACHABLE(CONFIG_IIO_KFIFO_BUF))
			return sim_iio_add(request, inputs);
		return ERR_PTR(sim_refuse(request,
					  "a converter needs a kernel with CONFIG_IIO_KFIFO_BUF"));
	}
	if (!strcmp(chip, "ads1015")) {
		if (IS_REACHABLE(CONFIG_I2C))
			return sim_ads1015_add(request, inputs);
		return ERR_PTR(sim_refuse(request, "an ADS1015 needs a kernel with CONFIG_I2C"));
	}
	return ERR_PTR(sim_refuse(request, "there is no converter '%s'", chip));
}

int sim_add_adc(struct sim_request *request, struct sim_port *port)
{
	struct sim_inputs inputs = {};
	struct sim_adc *adc;
	int err;

	err = find_inputs(request, &inputs);
	if (err)
		return err;
	adc = make_adc(request, &inputs);
	if (IS_ERR(adc))
		return PTR_ERR(adc);

	list_add(&adc->link, &sim_adcs);
	sim_print(request, "%s\n", adc->name);
	return 0;
}

static void remove_adc(struct sim_adc *adc)
{
	list_del(&adc->link);
	adc->remove(adc);
}

/* remove-adc NAME: the newest of that name */
int sim_remove_adc(struct sim_request *request, struct sim_port *port)
{
	const char *name = request->words[1] ?: "";
	struct sim_adc *adc;

	list_for_each_entry(adc, &sim_adcs, link) {
		if (!strcmp(adc->name, name)) {
			remove_adc(adc);
			return 0;
		}
	}
	return sim_refuse(request, "'%s' is not a simulated converter; add-adc makes one", name);
}

void sim_adc_remove_all(void)
{
	while (!list_empty(&sim_adcs))
		remove_adc(list_first_entry(&sim_adcs, struct sim_adc, link));
}

static bool unwire(struct sim_inputs *inputs, const struct sim_port *port)
{
	bool wired = false;
	unsigned int i;

	raw_spin_lock_irq(&sim_lock);
	for (i = 0; i < inputs->count; i++) {
		if (inputs->ports[i] == port) {
			inputs->ports[i] = NULL;
			wired = true;
		}
	}
	raw_spin_unlock_irq(&sim_lock);
	return wired;
}

void sim_adc_forget_port(const struct sim_port *port)
{
	struct sim_adc *adc;

	list_for_each_entry(adc, &sim_adcs, link)
		if (unwire(&adc->inputs, port) && adc->port_removed)
			adc->port_removed(adc);
}
