// SPDX-License-Identifier: GPL-2.0
/*
 * Simulated IEEE 1451.4 ports and 1-Wire chips, driven through /dev/w1_mmi_sim.
 *
 * An open file carries one request: words that each end with a NUL, an empty word, and any data.
 * The first read runs it. The reply is a line "ok" and the output, or a line that says what is
 * wrong.
 */
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/mm.h>
#include <linux/module.h>
#include <linux/mutex.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "analog/adc.h"
#include "board.h"
#include "request.h"

struct sim_file {
	struct mutex lock; /* against threads that share the file */
	bool answered;
	loff_t written;
	loff_t read;
	char input[SIM_REQUEST_SIZE];
	struct sim_request request;
};

static __printf(2, 0) void append(struct sim_request *request, const char *format, va_list values)
{
	request->reply_size +=
		vscnprintf(request->reply + request->reply_size,
			   request->reply_capacity - request->reply_size, format, values);
}

int sim_reserve(struct sim_request *request, size_t size)
{
	char *reply = kvmalloc(SIM_REPLY_SIZE + size, GFP_KERNEL);

	if (!reply)
		return -ENOMEM;
	if (request->reply)
		memcpy(reply, request->reply, request->reply_size);
	kvfree(request->reply);
	request->reply = reply;
	request->reply_capacity = SIM_REPLY_SIZE + size;
	return 0;
}

void sim_print(struct sim_request *request, const char *format, ...)
{
	va_list values;

	va_start(values, format);
	append(request, format, values);
	va_end(values);
}

int sim_refuse(struct sim_request *request, const char *format, ...)
{
	va_list values;

	request->reply_size = 0;
	sim_print(request, "error ");
	va_start(values, format);
	append(request, format, values);
	va_end(values);
	sim_print(request, "\n");
	return -EINVAL;
}

const char *sim_option(const struct sim_request *request, const char *name)
{
	const char *value = NULL;
	char *const *word;

	for (word = request->words; *word; word++) {
		size_t length = str_has_prefix(*word, name);

		if (length && (*word)[length] == '=')
			value = *word + length + 1;
	}
	return value;
}

int sim_option_u32(struct sim_request *request, const char *name, u32 *value)
{
	const char *text = sim_option(request, name);

	if (text && kstrtou32(text, 10, value))
		return sim_refuse(request, "%s must be a whole number, not '%s'", name, text);
	return 0;
}

static int split(struct sim_request *request, char *input, size_t size)
{
	const char *end = input + size;
	unsigned int count = 0;

	while (input < end && *input && count < SIM_MAX_WORDS) {
		request->words[count++] = input;
		input += strnlen(input, end - input) + 1;
	}
	if (!count || input >= end || *input)
		return sim_refuse(request, "the request is malformed or has too many options");

	request->data = input + 1;
	request->data_size = end - input - 1;
	return 0;
}

static void answer(struct sim_file *state)
{
	struct sim_request *request = &state->request;
	int err;

	sim_print(request, "ok\n");
	err = split(request, state->input, state->written) ?: sim_run_request(request);
	if (err && str_has_prefix(request->reply, "ok"))
		sim_refuse(request, "%s failed: %pe", request->words[0], ERR_PTR(err));
	state->answered = true;
}

static ssize_t sim_read(struct file *file, char __user *buffer, size_t size, loff_t *position)
{
	struct sim_file *state = file->private_data;
	ssize_t result;

	mutex_lock(&state->lock);
	if (!state->answered)
		answer(state);
	result = simple_read_from_buffer(buffer, size, &state->read, state->request.reply,
					 state->request.reply_size);
	mutex_unlock(&state->lock);
	return result;
}

static ssize_t sim_write(struct file *file, const char __user *buffer, size_t size,
			 loff_t *position)
{
	struct sim_file *state = file->private_data;
	ssize_t result;

	mutex_lock(&state->lock);
	if (state->answered)
		result = -EINVAL;
	else if (size > SIM_REQUEST_SIZE - state->written)
		result = -EFBIG;
	else
		result = simple_write_to_buffer(state->input, SIM_REQUEST_SIZE, &state->written,
						buffer, size);
	mutex_unlock(&state->lock);
	return result;
}

static int sim_open(struct inode *inode, struct file *file)
{
	struct sim_file *state = kvzalloc(sizeof(*state), GFP_KERNEL);

	if (!state || sim_reserve(&state->request, 0)) {
		kvfree(state);
		return -ENOMEM;
	}
	mutex_init(&state->lock);
	file->private_data = state;
	return stream_open(inode, file);
}

static int sim_release(struct inode *inode, struct file *file)
{
	struct sim_file *state = file->private_data;

	kvfree(state->request.reply);
	kvfree(state);
	return 0;
}

static const struct file_operations sim_operations = {
	.owner = THIS_MODULE,
	.open = sim_open,
	.release = sim_release,
	.read = sim_read,
	.write = sim_write,
};

static struct miscdevice sim_device = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = KBUILD_MODNAME,
	.fops = &sim_operations,
};

static int __init sim_init(void)
{
	int err = platform_driver_register(&sim_board_driver);

	if (err)
		return err;
	err = misc_register(&sim_device);
	if (err)
		platform_driver_unregister(&sim_board_driver);
	return err;
}
module_init(sim_init);

static void __exit sim_exit(void)
{
	misc_deregister(&sim_device);
	sim_adc_remove_all();
	platform_driver_unregister(&sim_board_driver);
	sim_port_remove_all();
}
module_exit(sim_exit);

MODULE_AUTHOR("The libteds authors");
MODULE_DESCRIPTION("Simulated IEEE 1451.4 ports and 1-Wire chips");
MODULE_LICENSE("GPL");
