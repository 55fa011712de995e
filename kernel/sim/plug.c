// SPDX-License-Identifier: GPL-2.0
/* The verbs that deal with single chips. Their first argument, the port, has been looked up. */
#include <linux/atomic.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "port.h"
#include "request.h"

#define URN_SIZE sizeof("ff-ssssssssssss")
#define SERIAL_BITS 48

static atomic_t last_serial = ATOMIC_INIT(0x51d000);

static const char *urn_of(const struct sim_chip *chip, char urn[URN_SIZE])
{
	const u8 *rom = chip->rom;

	snprintf(urn, URN_SIZE, "%02x-%02x%02x%02x%02x%02x%02x", rom[0], rom[6], rom[5], rom[4],
		 rom[3], rom[2], rom[1]);
	return urn;
}

static struct sim_chip *find_in(struct list_head *chips, const char *wanted)
{
	struct sim_chip *chip;
	char urn[URN_SIZE];

	list_for_each_entry(chip, chips, link)
		if (!strcasecmp(urn_of(chip, urn), wanted))
			return chip;
	return NULL;
}

static struct sim_chip *find(struct sim_line *line, const char *urn)
{
	return find_in(&line->chips, urn) ?: find_in(&line->spares, urn);
}

/* Runs @action on the chip that the request names, with the line at rest. */
static int with_chip(struct sim_request *request, struct sim_port *port,
		     int (*action)(struct sim_request *request, struct sim_chip *chip))
{
	struct sim_chip *chip;
	int err;

	raw_spin_lock_irq(&sim_lock);
	chip = find(&port->line, request->words[2]);
	if (chip)
		err = action(request, chip);
	else
		err = sim_refuse(request, "%s has no chip %s", request->words[1],
				 request->words[2]);
	raw_spin_unlock_irq(&sim_lock);
	return err;
}

/* Where an image starts: a DS2430A's has the register only if that is locked. */
static unsigned int image_offset(const struct sim_chip *chip)
{
	return chip->model == &sim_ds2430a && !chip->ds2430a.locked ? SIM_DS2430A_REGISTER_SIZE : 0;
}

static struct sim_chip *manufacture(struct sim_request *request)
{
	const struct sim_model *model = sim_model_find(request->words[2]);
	const char *family_text = sim_option(request, "family");
	const char *serial_text = sim_option(request, "serial");
	u64 serial = atomic_inc_return(&last_serial);
	u8 family = model ? model->family : 0;
	int err = 0;

	if (!model)
		err = sim_refuse(request, "there is no model of '%s'; --help lists the chips",
				 request->words[2]);
	else if (request->data_size > model->memory_size)
		err = sim_refuse(request, "the image is too big: a %s holds %u bytes", model->name,
				 model == &sim_ds2430a ? model->memory_size : model->data_size);
	else if (family_text && kstrtou8(family_text, 16, &family))
		err = sim_refuse(request, "a family code is 2 hex digits, not '%s'", family_text);
	else if (serial_text && (kstrtou64(serial_text, 16, &serial) || serial >> SERIAL_BITS))
		err = sim_refuse(request, "a serial number is up to 12 hex digits, not '%s'",
				 serial_text);
	if (err)
		return ERR_PTR(err);
	return sim_chip_new(model, family, serial) ?: ERR_PTR(-ENOMEM);
}

/* plug PORT CHIP [family=HEX] [serial=HEX] [spare=] [parasitic=], and the image as data */
int sim_plug(struct sim_request *request, struct sim_port *port)
{
	struct sim_chip *chip = manufacture(request);
	bool spare = sim_option(request, "spare");
	char urn[URN_SIZE];
	bool taken;

	if (IS_ERR(chip))
		return PTR_ERR(chip);
	if (chip->model == &sim_ds2430a)
		chip->ds2430a.locked = request->data_size > SIM_PAGE_SIZE;
	memcpy(chip->memory + image_offset(chip), request->data, request->data_size);
	if (sim_option(request, "parasitic"))
		chip->parasitic = true;
	sim_chip_lose_power(chip, true);
	urn_of(chip, urn);

	raw_spin_lock_irq(&sim_lock);
	taken = find(&port->line, urn);
	if (!taken)
		list_add_tail(&chip->link, spare ? &port->line.spares : &port->line.chips);
	raw_spin_unlock_irq(&sim_lock);
	if (taken) {
		kfree(chip);
		return sim_refuse(request, "%s has a chip %s already", request->words[1], urn);
	}

	if (!spare)
		sim_port_announce(port);
	sim_print(request, "%s\n", urn);
	return 0;
}

/* unplug PORT [URN] */
int sim_unplug(struct sim_request *request, struct sim_port *port)
{
	const char *urn = request->words[2];
	struct sim_chip *chip;
	LIST_HEAD(taken);

	raw_spin_lock_irq(&sim_lock);
	chip = urn ? find(&port->line, urn) : NULL;
	if (chip) {
		list_move(&chip->link, &taken);
	} else if (!urn) {
		list_splice_init(&port->line.chips, &taken);
		list_splice_init(&port->line.spares, &taken);
	}
	raw_spin_unlock_irq(&sim_lock);
	if (urn && !chip)
		return sim_refuse(request, "%s has no chip %s", request->words[1], urn);

	sim_chip_free_all(&taken);
	sim_port_announce(port);
	return 0;
}

static int dump(struct sim_request *request, struct sim_chip *chip)
{
	const struct sim_model *model = chip->model;
	unsigned int offset = image_offset(chip);
	unsigned int size = model == &sim_ds2430a ? model->memory_size - offset : model->data_size;

	memcpy(request->reply + request->reply_size, chip->memory + offset, size);
	request->reply_size += size;
	return 0;
}

/* dump PORT URN */
int sim_dump(struct sim_request *request, struct sim_port *port)
{
	return with_chip(request, port, dump);
}

static int show(struct sim_request *request, struct sim_chip *chip)
{
	sim_print(request, "chip %s\nrom %8phN\n", chip->model->name, chip->rom);
	sim_print(request, "copies %u\n", chip->copies);
	if (chip->model == &sim_ds2430a)
		sim_print(request, "locked %d\n", chip->ds2430a.locked);
	if (chip->model == &sim_ds2406)
		sim_print(request, "latches %u\n", sim_ds2406_latches(chip));
	if (chip->model == &sim_ds18b20) {
		int sixteenths = chip->ds18b20.temperature;

		sim_print(request, "temperature %s%d.%04d\n", sixteenths < 0 ? "-" : "",
			  abs(sixteenths) / 16, abs(sixteenths) % 16 * 625);
	}
	return 0;
}

/* show PORT URN */
int sim_show(struct sim_request *request, struct sim_port *port)
{
	return with_chip(request, port, show);
}

static int adjust(struct sim_request *request, struct sim_chip *chip)
{
	const char *name = request->words[3];
	int value;
	bool valid = !kstrtoint(request->words[4], 10, &value);

	if (chip->model == &sim_ds2406 && !strcmp(name, "latches")) {
		if (!valid || value < 0 || value > 3)
			return sim_refuse(request, "latches must be 0 to 3");
		sim_ds2406_set_latches(chip, value);
	} else if (chip->model == &sim_ds18b20 && !strcmp(name, "temperature")) {
		if (!valid || value < -55 * 16 || value > 125 * 16)
			return sim_refuse(request, "the temperature must be -55 to 125");
		chip->ds18b20.temperature = value;
	} else {
		return sim_refuse(request, "a %s has no '%s' to set", chip->model->name, name);
	}
	return 0;
}

/* set PORT URN NAME VALUE; a temperature is in 1/16 degrees */
int sim_set(struct sim_request *request, struct sim_port *port)
{
	return with_chip(request, port, adjust);
}
