// SPDX-License-Identifier: GPL-2.0
/* The list of simulated ports, and their names. */
#include <linux/irq.h>
#include <linux/mm.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "../w1_mmi_compat.h"
#include "analog/adc.h"
#include "board.h"
#include "request.h"

DECLARE_RWSEM(sim_ports_lock);
static LIST_HEAD(sim_ports);

static void raise_detect_interrupt(struct irq_work *work)
{
	generic_handle_irq_safe(container_of(work, struct sim_port, detect_edge)->detect_irq);
}

static void notify(struct sim_line *line)
{
	struct sim_port *port = container_of(line, struct sim_port, line);

	if (port->notices)
		w1_mmi_port_notify(port->mmi);
	if (port->detect_irq)
		irq_work_queue(&port->detect_edge);
}

/* The chips have changed. At slot level, a port that can notice has done so on return. */
void sim_port_announce(struct sim_port *port)
{
	notify(&port->line);
	if (port->notices)
		w1_mmi_port_sync(port->mmi);
}

struct sim_port *sim_port_new(enum w1_mmi_supply supply)
{
	struct sim_port *port = kzalloc(sizeof(*port), GFP_KERNEL);

	if (!port)
		return NULL;
	sim_line_init(&port->line, supply);
	port->line.swapped = notify;
	sim_load_init(&port->load);
	init_irq_work(&port->detect_edge, raise_detect_interrupt);
	list_add_tail(&port->link, &sim_ports);
	return port;
}

void sim_port_free(struct sim_port *port)
{
	list_del(&port->link);
	sim_adc_forget_port(port);
	sim_load_stop(&port->load);
	irq_work_sync(&port->detect_edge);
	if (port->detect_irq)
		irq_free_desc(port->detect_irq);
	sim_chip_free_all(&port->line.chips);
	sim_chip_free_all(&port->line.spares);
	kvfree(port->pulse.trace.lows);
	kfree(port);
}

void sim_port_free_board(const struct sim_board *board)
{
	struct sim_port *port, *next;

	list_for_each_entry_safe(port, next, &sim_ports, link)
		if (port->board == board)
			sim_port_free(port);
}

void sim_port_remove(struct sim_port *port)
{
	if (port->board) {
		sim_board_remove(port->board);
		return;
	}

	/* A swap that is still armed must not notify a port that is going. */
	raw_spin_lock_irq(&sim_lock);
	port->notices = false;
	raw_spin_unlock_irq(&sim_lock);
	w1_mmi_port_unregister(port->mmi);
	sim_port_free(port);
}

void sim_port_remove_all(void)
{
	while (!list_empty(&sim_ports))
		sim_port_remove(list_last_entry(&sim_ports, struct sim_port, link));
}

static int is_wanted_port(struct device *child, __match_const void *ports_to_skip)
{
	unsigned int *skip = (unsigned int *)ports_to_skip;

	return str_has_prefix(dev_name(child), "mmi") && !(*skip)--;
}

/* Masters come and go behind our back. Returns whether the real port exists now. */
static bool refresh_name(struct sim_port *port)
{
	unsigned int skip = port->position;
	struct device *parent, *child;

	if (!port->parent)
		return port->mmi;
	parent = bus_find_device_by_fwnode(&platform_bus_type, port->parent);
	if (!parent)
		return false;
	child = device_find_child(parent, &skip, is_wanted_port);
	put_device(parent);
	if (!child)
		return false;

	raw_spin_lock_irq(&sim_lock);
	strscpy(port->name, dev_name(child), sizeof(port->name));
	raw_spin_unlock_irq(&sim_lock);
	put_device(child);
	return true;
}

static bool is_called(const struct sim_port *port, const char *name)
{
	bool found;

	raw_spin_lock_irq(&sim_lock);
	found = !strcmp(port->name, name) || !strcmp(port->master_name, name);
	raw_spin_unlock_irq(&sim_lock);
	return found;
}

struct sim_port *sim_port_find(const char *name)
{
	struct sim_port *port, *former = NULL;

	list_for_each_entry(port, &sim_ports, link) {
		bool exists = refresh_name(port);

		if (!is_called(port, name))
			continue;
		if (exists)
			return port;
		former = port;
	}
	return former;
}

void sim_port_print_names(const struct sim_board *board, struct sim_request *request)
{
	struct sim_port *port;

	list_for_each_entry(port, &sim_ports, link)
		if (port->board == board)
			sim_print(request, "%s\n",
				  refresh_name(port) ? port->name : port->master_name);
}
