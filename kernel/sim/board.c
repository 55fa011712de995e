// SPDX-License-Identifier: GPL-2.0
/* The virtual GPIO controller, and the circuit behind its pins. */
#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/irq.h>
#include <linux/module.h>
#include <linux/slab.h>

#include "../w1_mmi_compat.h"
#include "board.h"

/* A Raspberry Pi 5's pins are behind a PCIe link, which dozes when it is not used. */
#define PI5_ACCESS_NS 1000
#define PI5_DIRECTION_NS (3 * PI5_ACCESS_NS)
#define PI5_DOZES_AFTER_NS 10000
#define PI5_WAKING_NS 8000

const char *const sim_role_names[SIM_ROLES] = {
	[SIM_DATA] = "data",
	[SIM_DRIVE] = "drive",
	[SIM_SENSE] = "sense",
	[SIM_STRONG_PULLUP] = "strong-pullup",
	[SIM_SELECT] = "select",
	[SIM_POLARITY] = "polarity",
	[SIM_ANALOG_ENABLE] = "analog-enable",
	[SIM_DETECT] = "detect",
};

static struct sim_pin *pin_at(struct gpio_chip *gpio, unsigned int offset)
{
	return &container_of(gpio, struct sim_board, gpio)->pins[offset];
}

/* The port that the pin reaches now, if any. */
static struct sim_port *port_of(const struct sim_pin *pin)
{
	return pin->bus ? pin->bus->channels[pin->bus->selected] : pin->port;
}

/* Without an analog switch of its own, the polarity switch is a changeover contact. */
static void update_supply(struct sim_port *port)
{
	bool analog = port->has_analog_switch ? port->analog_switch : !port->digital_switch;

	if (analog && port->digital_switch)
		port->line.counts.switches_without_break++;
	if (port->digital_switch)
		sim_line_set_supply(&port->line, W1_MMI_SUPPLY_DIGITAL);
	else
		sim_line_set_supply(&port->line, analog ? W1_MMI_SUPPLY_ANALOG : W1_MMI_SUPPLY_OFF);
}

/* A pin that is not driven is deasserted, but for the data pin, which the line pulls up. */
static void act_on_port(const struct sim_pin *pin, struct sim_port *port, u64 now_ns)
{
	bool asserted = pin->output && pin->value != pin->active_low;

	switch (pin->role) {
	case SIM_DATA:
		sim_pulse_drive(&port->pulse, &port->line, pin->output && !asserted, now_ns);
		break;
	case SIM_DRIVE:
		sim_pulse_drive(&port->pulse, &port->line, asserted, now_ns);
		break;
	case SIM_STRONG_PULLUP:
		sim_line_set_pullup(&port->line, asserted);
		break;
	case SIM_POLARITY:
		port->digital_switch = asserted;
		update_supply(port);
		break;
	case SIM_ANALOG_ENABLE:
		port->analog_switch = asserted;
		update_supply(port);
		break;
	default:
		break;
	}
}

/* Returns the time at which an access reaches the pin: in a Raspberry Pi 5, @travel_ns later. */
static u64 reach(const struct sim_pin *pin, u32 travel_ns)
{
	struct sim_port *port = port_of(pin);
	u64 now_ns = ktime_get_ns();

	if (!port || !READ_ONCE(port->line.faults.pi5_pins))
		return now_ns;
	if (now_ns - port->pulse.access_ns > PI5_DOZES_AFTER_NS)
		travel_ns += PI5_WAKING_NS;
	ndelay(travel_ns);
	port->pulse.access_ns = ktime_get_ns();
	return port->pulse.access_ns;
}

static int set_pin(struct sim_pin *pin, bool output, bool value)
{
	u64 now_ns = reach(pin, output == pin->output ? PI5_ACCESS_NS : PI5_DIRECTION_NS);
	bool masked = irqs_disabled();
	struct sim_port *port;
	unsigned long flags;

	raw_spin_lock_irqsave(&sim_lock, flags);
	pin->output = output;
	pin->value = value;
	port = port_of(pin);
	if (pin->role == SIM_SELECT) {
		pin->bus->selected &= ~BIT(pin->index);
		pin->bus->selected |= (output && value != pin->active_low) << pin->index;
	} else if (port) {
		port->load.masked_by_master |= masked;
		act_on_port(pin, port, now_ns);
	}
	raw_spin_unlock_irqrestore(&sim_lock, flags);
	return 0;
}

static bool is_asserted_by_circuit(const struct sim_pin *pin, u64 now_ns)
{
	struct sim_port *port = port_of(pin);

	if (pin->role == SIM_DATA || pin->role == SIM_SENSE)
		return !port || sim_pulse_sense(&port->pulse, &port->line, now_ns);
	return pin->role == SIM_DETECT && !list_empty(&port->line.chips);
}

static int board_get(struct gpio_chip *gpio, unsigned int offset)
{
	const struct sim_pin *pin = pin_at(gpio, offset);
	u64 now_ns = reach(pin, PI5_ACCESS_NS);
	unsigned long flags;
	bool level;

	raw_spin_lock_irqsave(&sim_lock, flags);
	level = pin->output ? pin->value : is_asserted_by_circuit(pin, now_ns) != pin->active_low;
	raw_spin_unlock_irqrestore(&sim_lock, flags);
	return level;
}

static gpio_set_result board_set(struct gpio_chip *gpio, unsigned int offset, int value)
{
	struct sim_pin *pin = pin_at(gpio, offset);

	return (gpio_set_result)set_pin(pin, pin->output, value);
}

static int board_direction_input(struct gpio_chip *gpio, unsigned int offset)
{
	return set_pin(pin_at(gpio, offset), false, false);
}

static int board_direction_output(struct gpio_chip *gpio, unsigned int offset, int value)
{
	return set_pin(pin_at(gpio, offset), true, value);
}

static int board_get_direction(struct gpio_chip *gpio, unsigned int offset)
{
	return pin_at(gpio, offset)->output ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int board_to_irq(struct gpio_chip *gpio, unsigned int offset)
{
	const struct sim_pin *pin = pin_at(gpio, offset);

	return pin->role == SIM_DETECT && pin->port->detect_irq ? pin->port->detect_irq : -ENXIO;
}

struct sim_board *sim_board_new(void)
{
	struct sim_board *board = kzalloc(sizeof(*board), GFP_KERNEL);

	if (board)
		INIT_LIST_HEAD(&board->buses);
	return board;
}

struct sim_bus *sim_board_add_bus(struct sim_board *board)
{
	struct sim_bus *bus = kzalloc(sizeof(*bus), GFP_KERNEL);

	if (bus)
		list_add(&bus->link, &board->buses);
	return bus;
}

struct sim_port *sim_board_add_port(struct sim_board *board, struct sim_bus *bus,
				    unsigned int channel)
{
	struct sim_port *port = sim_port_new(W1_MMI_SUPPLY_DIGITAL);

	if (port) {
		port->board = board;
		bus->channels[channel] = port;
	}
	return port;
}

int sim_board_wire(struct sim_board *board, unsigned int offset, const struct sim_pin *wiring)
{
	struct sim_port *port = wiring->port;
	struct sim_pin *pin;

	if (offset >= SIM_MAX_PINS ||
	    (wiring->role == SIM_SELECT && wiring->index >= SIM_MAX_SELECT_PINS))
		return -ERANGE;
	pin = &board->pins[offset];
	if (pin->role != SIM_UNWIRED)
		return -EBUSY;

	*pin = *wiring;
	if (pin->role <= SIM_SELECT)
		pin->port = NULL;
	else
		pin->bus = NULL;

	if (pin->role == SIM_POLARITY) {
		port->line.supply = W1_MMI_SUPPLY_ANALOG;
		port->line.last_connected = W1_MMI_SUPPLY_ANALOG;
	}
	if (pin->role == SIM_ANALOG_ENABLE)
		port->has_analog_switch = true;
	return 0;
}

/* Gives the port's detect pin an interrupt. */
int sim_board_add_interrupt(struct sim_port *port)
{
	int irq = irq_alloc_desc(NUMA_NO_NODE);

	if (irq < 0)
		return irq;
	irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_simple_irq);
	irq_modify_status(irq, IRQ_NOREQUEST | IRQ_NOAUTOEN, IRQ_NOPROBE);
	port->detect_irq = irq;
	return 0;
}

/* The caller has set the controller's label or parent. */
int sim_board_register(struct sim_board *board, unsigned int pins)
{
	struct gpio_chip *gpio = &board->gpio;
	int err;

	gpio->owner = THIS_MODULE;
	gpio->base = -1;
	gpio->ngpio = pins;
	gpio->get = board_get;
	gpio->set = board_set;
	gpio->direction_input = board_direction_input;
	gpio->direction_output = board_direction_output;
	gpio->get_direction = board_get_direction;
	gpio->to_irq = board_to_irq;
	err = gpiochip_add_data(gpio, NULL);
	board->registered = !err;
	return err;
}

void sim_board_free(struct sim_board *board)
{
	struct sim_bus *bus, *next;

	if (board->registered)
		gpiochip_remove(&board->gpio);
	sim_port_free_board(board);
	list_for_each_entry_safe(bus, next, &board->buses, link)
		kfree(bus);
	kfree(board);
}
