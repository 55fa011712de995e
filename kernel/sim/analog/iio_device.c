// SPDX-License-Identifier: GPL-2.0
/* Making the simulator's own converter from the options of add-adc, and removing it. */
#include <linux/iio/buffer.h>
#include <linux/iio/driver.h>
#include <linux/iio/kfifo_buf.h>
#include <linux/log2.h>
#include <linux/platform_device.h>
#include <linux/string.h>

#include "../../w1_mmi_compat.h"
#include "../request.h"
#include "iio.h"

#define DEFAULT_TYPE "le:s24/32"
#define DEFAULT_RATE 10000

/* Every file is in the channels' ext_info. */
static const struct iio_info no_operations;

/* As in scan_elements, but the shift may be left out. */
static bool parse_type(const char *text, struct iio_chan_spec *channel)
{
	unsigned int bits, storage, shift = 0;
	char order, sign;
	int length = 0;

	if (sscanf(text, "%ce:%c%2u/%2u%n>>%2u%n", &order, &sign, &bits, &storage, &length, &shift,
		   &length) < 4 ||
	    text[length])
		return false;

	channel->scan_type.endianness = order == 'b' ? IIO_BE : IIO_LE;
	channel->scan_type.sign = sign;
	channel->scan_type.realbits = bits;
	channel->scan_type.storagebits = storage;
	channel->scan_type.shift = shift;
	return strchr("bl", order) && strchr("su", sign) && bits >= 2 && bits <= 32 &&
	       storage >= 8 && is_power_of_2(storage) && bits + shift <= storage;
}

static int describe_channels(struct sim_iio *iio, struct sim_request *request)
{
	const char *type = sim_option(request, "type") ?: DEFAULT_TYPE;
	struct iio_chan_spec channel = { .type = IIO_VOLTAGE,
					 .indexed = 1,
					 .ext_info = iio->files };
	const struct iio_chan_spec timestamp = IIO_CHAN_SOFT_TIMESTAMP(iio->adc.inputs.count);
	unsigned int i;

	if (!parse_type(type, &channel))
		return sim_refuse(
			request,
			"a type is like be:u12/16>>4, with 2 to 32 bits in 8, 16, 32 or 64, not '%s'",
			type);

	for (i = 0; i < iio->adc.inputs.count; i++) {
		snprintf(iio->inputs[i].pin, sizeof(iio->inputs[i].pin), "IN%u",
			 i % SIM_MAX_INPUTS);
		channel.datasheet_name = iio->inputs[i].pin;
		channel.channel = i;
		channel.scan_index = i;
		iio->channels[i] = channel;
	}
	if (!sim_option(request, "no-buffer") && !sim_option(request, "no-timestamp"))
		iio->channels[i++] = timestamp;

	iio->device->channels = iio->channels;
	iio->device->num_channels = i;
	return 0;
}

static int add_buffer(struct sim_iio *iio)
{
	iio->buffer = iio_kfifo_allocate();
	if (!iio->buffer)
		return -ENOMEM;
	iio->device->modes |= INDIO_BUFFER_SOFTWARE;
	iio->device->setup_ops = &sim_iio_buffer_ops;
	return mmi_iio_attach_buffer(iio->device, iio->buffer);
}

/* What io-channels does in a device tree, for the ports that are left. */
static int map_ports(struct sim_iio *iio)
{
	struct iio_map *entry = iio->map;
	unsigned int i;

	for (i = 0; i < iio->adc.inputs.count; i++) {
		if (iio->adc.inputs.ports[i])
			*entry++ = (struct iio_map)IIO_MAP(iio->inputs[i].pin, iio->inputs[i].port,
							   "signal");
	}
	*entry = (struct iio_map){};
	return iio_map_array_register(iio->device, iio->map);
}

/* The map goes by name, which the next new port will take. */
static void map_again(struct sim_adc *adc)
{
	struct sim_iio *iio = container_of(adc, struct sim_iio, adc);

	iio_map_array_unregister(iio->device);
	if (map_ports(iio))
		dev_err(&iio->device->dev, "no port has it as its input any more\n");
}

static int add_map(struct sim_iio *iio)
{
	unsigned int i;

	raw_spin_lock_irq(&sim_lock);
	for (i = 0; i < iio->adc.inputs.count; i++)
		strscpy(iio->inputs[i].port, iio->adc.inputs.ports[i]->name, SIM_NAME_SIZE);
	raw_spin_unlock_irq(&sim_lock);
	iio->adc.port_removed = map_again;
	return map_ports(iio);
}

static int configure(struct sim_iio *iio, struct sim_request *request)
{
	const char *label = sim_option(request, "label");
	int err;

	if (label && strscpy(iio->label, label, sizeof(iio->label)) <= 0)
		return sim_refuse(request, "a label has 1 to %zu characters",
				  sizeof(iio->label) - 1);
	iio->device->label = label ? iio->label : NULL;
	iio->device->name = iio->adc.name;
	iio->device->info = &no_operations;
	iio->device->modes = INDIO_DIRECT_MODE;
	iio->shared_scale = sim_option(request, "shared-scale");
	iio->rate = DEFAULT_RATE;

	err = describe_channels(iio, request);
	if (!err && !sim_option(request, "no-buffer"))
		err = add_buffer(iio);
	if (err)
		return err;
	sim_iio_choose_files(iio);
	return 0;
}

static void free_iio(struct sim_iio *iio)
{
	struct platform_device *parent = iio->parent;

	iio_map_array_unregister(iio->device);
	if (iio->buffer)
		iio_kfifo_free(iio->buffer);
	iio_device_free(iio->device);
	platform_device_unregister(parent);
}

static void remove_iio(struct sim_adc *adc)
{
	struct sim_iio *iio = container_of(adc, struct sim_iio, adc);

	iio_device_unregister(iio->device);
	free_iio(iio);
}

static struct sim_iio *new_iio(const struct sim_inputs *inputs)
{
	struct platform_device *parent;
	struct iio_dev *device;
	struct sim_iio *iio;

	parent = platform_device_register_simple("w1-mmi-sim-adc", PLATFORM_DEVID_AUTO, NULL, 0);
	if (IS_ERR(parent))
		return ERR_CAST(parent);
	device = iio_device_alloc(&parent->dev, sizeof(*iio));
	if (!device) {
		platform_device_unregister(parent);
		return ERR_PTR(-ENOMEM);
	}

	iio = iio_priv(device);
	iio->device = device;
	iio->parent = parent;
	iio->adc.inputs = *inputs;
	iio->adc.remove = remove_iio;
	snprintf(iio->adc.name, sizeof(iio->adc.name), "sim-adc%d", parent->id);
	mutex_init(&iio->lock);
	return iio;
}

struct sim_adc *sim_iio_add(struct sim_request *request, const struct sim_inputs *inputs)
{
	struct sim_iio *iio = new_iio(inputs);
	int err;

	if (IS_ERR(iio))
		return ERR_CAST(iio);

	/* The map comes first, so that it is there when udev hears of the device. */
	err = configure(iio, request);
	if (!err && sim_option(request, "io-channels"))
		err = add_map(iio);
	err = err ?: iio_device_register(iio->device);
	if (!err)
		return &iio->adc;
	free_iio(iio);
	return ERR_PTR(err);
}
