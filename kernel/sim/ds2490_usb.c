// SPDX-License-Identifier: GPL-2.0
/*
 * The USB side of a DS2490: a gadget on one of dummy_hcd's controllers.
 *
 * A gadget cannot see the host poll; it must have its answer waiting. So answers are put out at the
 * start of a 1 ms frame, and taken back as soon as a request makes them stale.
 */
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/slab.h>
#include <linux/usb/gadget.h>

#include "../w1_mmi_compat.h"
#include "board.h"
#include "bridge.h"
#include "ds2490.h"
#include "request.h"

#define PACKET_SIZE 64
#define SETTINGS 4
#define FRAME_NS NSEC_PER_MSEC
#define ENUMERATION_MS 10000
#define HOST_DRIVER "DS9490R"

/*
 * dummy_hcd has one FIFO, into which it copies a short answer that then cannot be taken back.
 * The host does not know of the endpoint PLUG, whose answer therefore keeps that FIFO full.
 */
enum pipe_id {
	PLUG,
	STATUS,
	DATA_OUT,
	DATA_IN,
	CONTROL,
	PIPES
};

#define SETTING_SIZE (USB_DT_INTERFACE_SIZE + (CONTROL - STATUS) * USB_DT_ENDPOINT_SIZE)
#define CONFIGURATION_SIZE (USB_DT_CONFIG_SIZE + SETTINGS * SETTING_SIZE)
static_assert(CONFIGURATION_SIZE >= SIM_DS2490_FIFO_SIZE);

struct pipe {
	struct usb_ep *ep;
	struct usb_request *request;
	bool queued;
	u8 buffer[CONFIGURATION_SIZE]; /* the longest answer */
};

struct adapter {
	struct sim_bridge bridge;
	struct sim_ds2490 chip;
	struct usb_gadget_driver driver;
	char name[SIM_NAME_SIZE];
	char controller_name[SIM_NAME_SIZE];
	struct device *host; /* the controller's other end */
	struct hrtimer frame;

	/* Under the lock of @chip */
	bool configured;
	struct pipe pipes[PIPES];
};

static const struct usb_device_descriptor device_descriptor = {
	.bLength = USB_DT_DEVICE_SIZE,
	.bDescriptorType = USB_DT_DEVICE,
	.bcdUSB = cpu_to_le16(0x0100),
	.bDeviceClass = USB_CLASS_VENDOR_SPEC,
	.bMaxPacketSize0 = PACKET_SIZE,
	.idVendor = cpu_to_le16(0x04fa),
	.idProduct = cpu_to_le16(0x2490),
	.bNumConfigurations = 1,
};

#define ENDPOINT(address, type, size)                                                \
	{                                                                            \
		.bLength = USB_DT_ENDPOINT_SIZE, .bDescriptorType = USB_DT_ENDPOINT, \
		.bEndpointAddress = (address), .bmAttributes = (type),               \
		.wMaxPacketSize = cpu_to_le16(size), .bInterval = 1,                 \
	}

static const struct usb_endpoint_descriptor endpoints[CONTROL] = {
	[PLUG] = ENDPOINT(USB_DIR_IN | 4, USB_ENDPOINT_XFER_BULK, PACKET_SIZE),
	[STATUS] = ENDPOINT(USB_DIR_IN | 1, USB_ENDPOINT_XFER_INT, 32),
	[DATA_OUT] = ENDPOINT(USB_DIR_OUT | 2, USB_ENDPOINT_XFER_BULK, PACKET_SIZE),
	[DATA_IN] = ENDPOINT(USB_DIR_IN | 3, USB_ENDPOINT_XFER_BULK, PACKET_SIZE),
};

static const char *const endpoint_names[CONTROL] = {
	[PLUG] = "ep11in-bulk",
	[STATUS] = "ep5in-int",
	[DATA_OUT] = "ep2out-bulk",
	[DATA_IN] = "ep6in-bulk",
};

/* All settings are like the chip's last and fastest, which the driver chooses. */
static int describe_configuration(u8 *buffer)
{
	struct usb_config_descriptor configuration = {
		.bLength = USB_DT_CONFIG_SIZE,
		.bDescriptorType = USB_DT_CONFIG,
		.wTotalLength = cpu_to_le16(CONFIGURATION_SIZE),
		.bNumInterfaces = 1,
		.bConfigurationValue = 1,
		.bmAttributes = USB_CONFIG_ATT_ONE,
		.bMaxPower = 50,
	};
	struct usb_interface_descriptor interface = {
		.bLength = USB_DT_INTERFACE_SIZE,
		.bDescriptorType = USB_DT_INTERFACE,
		.bNumEndpoints = CONTROL - STATUS,
		.bInterfaceClass = USB_CLASS_VENDOR_SPEC,
	};
	int id, length = USB_DT_CONFIG_SIZE;

	for (; interface.bAlternateSetting < SETTINGS; interface.bAlternateSetting++) {
		memcpy(buffer + length, &interface, USB_DT_INTERFACE_SIZE);
		length += USB_DT_INTERFACE_SIZE;
		for (id = STATUS; id < CONTROL; id++, length += USB_DT_ENDPOINT_SIZE)
			memcpy(buffer + length, &endpoints[id], USB_DT_ENDPOINT_SIZE);
	}
	memcpy(buffer, &configuration, USB_DT_CONFIG_SIZE);
	return length;
}

static void offer(struct pipe *pipe, unsigned int length)
{
	pipe->request->length = length;
	pipe->queued = !usb_ep_queue(pipe->ep, pipe->request, GFP_ATOMIC);
}

/* Returns false if the host has been faster, and the completion is still to come. */
static bool withdraw(struct pipe *pipe)
{
	if (pipe->queued && !usb_ep_dequeue(pipe->ep, pipe->request))
		pipe->queued = false;
	return !pipe->queued;
}

static void accept_data(struct adapter *adapter)
{
	struct pipe *pipe = &adapter->pipes[DATA_OUT];

	if (!pipe->queued && kfifo_avail(&adapter->chip.data_out) >= PACKET_SIZE)
		offer(pipe, PACKET_SIZE);
}

static void offer_answers(struct adapter *adapter)
{
	struct pipe *data = &adapter->pipes[DATA_IN], *status = &adapter->pipes[STATUS];
	struct sim_ds2490 *chip = &adapter->chip;
	unsigned int length;

	if (withdraw(data) && !kfifo_is_empty(&chip->data_in)) {
		length = kfifo_out_peek(&chip->data_in, data->buffer, SIM_DS2490_FIFO_SIZE);
		data->request->zero = chip->searched && length < SIM_DS2490_FIFO_SIZE;
		offer(data, length);
	}
	if (withdraw(status)) {
		sim_ds2490_read_state(chip, status->buffer);
		length = kfifo_out_peek(&chip->results, status->buffer + SIM_DS2490_STATE_SIZE,
					SIM_DS2490_MAX_RESULTS);
		offer(status, SIM_DS2490_STATE_SIZE + length);
	}
}

static enum hrtimer_restart start_frame(struct hrtimer *timer)
{
	struct adapter *adapter = container_of(timer, struct adapter, frame);
	unsigned long flags;

	spin_lock_irqsave(&adapter->chip.lock, flags);
	if (adapter->configured) {
		offer_answers(adapter);
		accept_data(adapter);
	}
	spin_unlock_irqrestore(&adapter->chip.lock, flags);
	return HRTIMER_NORESTART;
}

/* Frames run only after something has happened, so an idle adapter costs nothing. */
static void await_frame(struct sim_ds2490 *chip)
{
	struct adapter *adapter = container_of(chip, struct adapter, chip);
	u64 next = div_u64(ktime_get_ns(), FRAME_NS) + 1;

	if (adapter->configured && !hrtimer_is_queued(&adapter->frame))
		hrtimer_start(&adapter->frame, ns_to_ktime(next * FRAME_NS), HRTIMER_MODE_ABS);
}

static void finish_transfer(struct adapter *adapter, struct pipe *pipe)
{
	struct sim_ds2490 *chip = &adapter->chip;
	unsigned int length = pipe->request->length;

	pipe->queued = false;
	if (!adapter->configured)
		return;
	atomic_inc(&adapter->bridge.port->transfers);
	if (pipe == &adapter->pipes[DATA_OUT]) {
		sim_ds2490_receive(chip, pipe->buffer, pipe->request->actual);
		accept_data(adapter);
	} else if (pipe == &adapter->pipes[DATA_IN]) {
		/* What the host had no room for is lost. */
		for (; length && !kfifo_is_empty(&chip->data_in); length--)
			kfifo_skip(&chip->data_in);
		withdraw(&adapter->pipes[STATUS]);
	} else if (pipe == &adapter->pipes[STATUS]) {
		for (; length > SIM_DS2490_STATE_SIZE && !kfifo_is_empty(&chip->results); length--)
			kfifo_skip(&chip->results);
	}
	await_frame(chip);
}

static void transferred(struct usb_ep *ep, struct usb_request *request)
{
	struct adapter *adapter = request->context;
	unsigned long flags;

	/* This comes from within withdraw(), with the lock held, or as the endpoint goes. */
	if (request->status == -ECONNRESET || request->status == -ESHUTDOWN)
		return;
	spin_lock_irqsave(&adapter->chip.lock, flags);
	finish_transfer(adapter, ep->driver_data);
	spin_unlock_irqrestore(&adapter->chip.lock, flags);
}

static void deconfigure(struct adapter *adapter)
{
	int id;

	adapter->configured = false;
	for (id = 0; id < CONTROL; id++) {
		usb_ep_disable(adapter->pipes[id].ep);
		adapter->pipes[id].queued = false;
	}
}

/* The plug's own request completes at once, as a copy of it enters the FIFO. */
static void plugged(struct usb_ep *ep, struct usb_request *request)
{
}

static int configure(struct adapter *adapter)
{
	int id, err = 0;

	deconfigure(adapter);
	for (id = 0; id < CONTROL && !err; id++) {
		adapter->pipes[id].ep->desc = &endpoints[id];
		err = usb_ep_enable(adapter->pipes[id].ep);
	}
	if (err)
		return err;
	offer(&adapter->pipes[PLUG], 1);
	adapter->configured = true;
	accept_data(adapter);
	return 0;
}

/* Returns the length of the answer. */
static int answer(struct adapter *adapter, const struct usb_ctrlrequest *setup, u8 *buffer)
{
	u16 value = le16_to_cpu(setup->wValue), index = le16_to_cpu(setup->wIndex);

	if (setup->bRequestType == USB_TYPE_VENDOR && adapter->configured) {
		withdraw(&adapter->pipes[STATUS]);
		withdraw(&adapter->pipes[DATA_IN]);
		if (sim_ds2490_request(&adapter->chip, setup->bRequest, value, index))
			return 0;
	}
	if ((setup->bRequestType & USB_TYPE_MASK) != USB_TYPE_STANDARD)
		return -EOPNOTSUPP;

	switch (setup->bRequest) {
	case USB_REQ_GET_DESCRIPTOR:
		if (value >> 8 == USB_DT_CONFIG)
			return describe_configuration(buffer);
		if (value >> 8 != USB_DT_DEVICE)
			break;
		memcpy(buffer, &device_descriptor, USB_DT_DEVICE_SIZE);
		return USB_DT_DEVICE_SIZE;
	case USB_REQ_SET_CONFIGURATION:
		if (value)
			return configure(adapter);
		deconfigure(adapter);
		return 0;
	case USB_REQ_SET_INTERFACE:
		return 0;
	}
	return -EOPNOTSUPP;
}

static int gadget_setup(struct usb_gadget *gadget, const struct usb_ctrlrequest *setup)
{
	struct adapter *adapter = get_gadget_data(gadget);
	struct pipe *pipe = &adapter->pipes[CONTROL];
	unsigned long flags;
	int length;

	spin_lock_irqsave(&adapter->chip.lock, flags);
	length = answer(adapter, setup, pipe->buffer);
	if (length >= 0)
		offer(pipe, min_t(int, length, le16_to_cpu(setup->wLength)));
	await_frame(&adapter->chip);
	spin_unlock_irqrestore(&adapter->chip.lock, flags);
	return min(length, 0);
}

static void gadget_disconnect(struct usb_gadget *gadget)
{
	struct adapter *adapter = get_gadget_data(gadget);
	unsigned long flags;

	spin_lock_irqsave(&adapter->chip.lock, flags);
	deconfigure(adapter);
	spin_unlock_irqrestore(&adapter->chip.lock, flags);
}

static void free_requests(struct adapter *adapter, int count)
{
	while (count--)
		usb_ep_free_request(adapter->pipes[count].ep, adapter->pipes[count].request);
}

static void gadget_unbind(struct usb_gadget *gadget)
{
	gadget_disconnect(gadget);
	free_requests(get_gadget_data(gadget), PIPES);
}

static int gadget_bind(struct usb_gadget *gadget, struct usb_gadget_driver *driver)
{
	struct adapter *adapter = container_of(driver, struct adapter, driver);
	int id;

	for (id = 0; id < PIPES; id++) {
		struct pipe *pipe = &adapter->pipes[id];

		pipe->ep = id == CONTROL ? gadget->ep0 :
					   gadget_find_ep_by_name(gadget, endpoint_names[id]);
		pipe->request = pipe->ep ? usb_ep_alloc_request(pipe->ep, GFP_KERNEL) : NULL;
		if (!pipe->request) {
			free_requests(adapter, id);
			return pipe->ep ? -ENOMEM : -ENODEV;
		}
		pipe->ep->driver_data = pipe;
		pipe->request->buf = pipe->buffer;
		pipe->request->context = adapter;
		pipe->request->complete = id == PLUG ? plugged : transferred;
	}
	set_gadget_data(gadget, adapter);
	return 0;
}

static const struct usb_gadget_driver gadget_driver = {
	.function = KBUILD_MODNAME,
	.max_speed = USB_SPEED_FULL,
	.bind = gadget_bind,
	.unbind = gadget_unbind,
	.setup = gadget_setup,
	.disconnect = gadget_disconnect,
	.reset = gadget_disconnect,
	.match_existing_only = true,
};

/* Takes the first of dummy_hcd's controllers that is free, and never a real one. */
static int connect(struct sim_request *request, struct adapter *adapter)
{
	char host_name[SIM_NAME_SIZE];
	u8 number;

	for (number = 0;; number++) {
		snprintf(host_name, sizeof(host_name), "dummy_hcd.%u", number);
		adapter->host = bus_find_device_by_name(&platform_bus_type, NULL, host_name);
		if (!adapter->host)
			return sim_refuse(request, "all %u controllers of dummy_hcd are in use",
					  number);
		snprintf(adapter->controller_name, SIM_NAME_SIZE, "dummy_udc.%u", number);
		adapter->driver = gadget_driver;
		adapter->driver.driver.name = adapter->name;
		adapter->driver.udc_name = adapter->controller_name;
		if (!usb_gadget_register_driver(&adapter->driver))
			return 0;
		put_device(adapter->host);
	}
}

/* Whether the host's driver has a device at or below @dev. If *@release, it has to let go. */
static int find_host_driver(struct device *dev, void *release)
{
	bool found;

	/* This waits for a probe. USB wants an interface's parent locked to release it. */
	device_lock(dev->parent);
	device_lock(dev);
	found = dev->driver && !strcmp(dev->driver->name, HOST_DRIVER);
	device_unlock(dev);
	if (found && *(bool *)release)
		device_release_driver(dev);
	device_unlock(dev->parent);
	return found || device_for_each_child(dev, release, find_host_driver);
}

static bool wait_for_host_driver(struct adapter *adapter)
{
	ktime_t limit = ktime_add_ms(ktime_get(), ENUMERATION_MS);
	bool release = false;

	while (!device_for_each_child(adapter->host, &release, find_host_driver)) {
		if (ktime_after(ktime_get(), limit))
			return false;
		msleep(20);
	}
	return true;
}

static void remove_ds2490(struct sim_bridge *bridge)
{
	struct adapter *adapter = container_of(bridge, struct adapter, bridge);
	bool release = true;

	/* The hub would see to this too, but only later, and the master's name must be free. */
	device_for_each_child(adapter->host, &release, find_host_driver);
	usb_gadget_unregister_driver(&adapter->driver);
	cancel_work_sync(&adapter->chip.work);
	hrtimer_cancel(&adapter->frame);
	put_device(adapter->host);
	kfree(adapter);
}

struct sim_bridge *sim_ds2490_add(struct sim_request *request, struct sim_port *port)
{
	struct adapter *adapter = kzalloc(sizeof(*adapter), GFP_KERNEL);
	int err;

	if (!adapter)
		return ERR_PTR(-ENOMEM);
	adapter->bridge = (struct sim_bridge){ .port = port, .remove = remove_ds2490 };
	strscpy(adapter->name, port->board->label, sizeof(adapter->name));
	sim_ds2490_init(&adapter->chip, &port->line);
	adapter->chip.changed = await_frame;
	hrtimer_setup(&adapter->frame, start_frame, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	err = connect(request, adapter);
	if (err) {
		kfree(adapter);
		return ERR_PTR(err);
	}

	if (wait_for_host_driver(adapter))
		return &adapter->bridge;
	remove_ds2490(&adapter->bridge);
	return ERR_PTR(
		sim_refuse(request, "ds2490 is not loaded or refused the bridge; see dmesg"));
}
