// SPDX-License-Identifier: MIT
/* The memory of the chips that the kernel driver knows. */
#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "port/node.h"
#include "base/text.h"

/* The driver's allowance for a noisy line. */
#define PAGE_READ_MS 200U
#define ROW_WRITE_MS 500U

/* The driver addresses the chip anew after so many bytes, so longer reads would gain nothing. */
#define READ_CHUNK ((size_t)128)

static enum teds_status read_exactly(const struct node *node, const char *file, size_t offset,
				     uint8_t *data, size_t size, struct teds_error *error)
{
	unsigned int pages = (unsigned int)DIV_ROUND_UP(size, NODE_PAGE_SIZE);
	enum teds_status status = port_renew(node->port, pages * PAGE_READ_MS, error);
	size_t count = size;
	int number;

	if (status)
		return status;
	number = sysfs_read_bytes(node->port, node->urn, file, offset, data, &count);
	if (!number && count != size)
		number = EPROTO;
	if (number)
		return port_failure(node->port, node->urn, number, "read the memory", error);
	return TEDS_OK;
}

static enum teds_status read_memory(const struct node *node, size_t offset, uint8_t *data,
				    size_t size, struct teds_error *error)
{
	enum teds_status status = TEDS_OK;

	for (size_t done = 0; !status && done < size; done += READ_CHUNK)
		status = read_exactly(node, "eeprom", offset + done, data + done,
				      MIN_OF(size - done, READ_CHUNK), error);
	return status;
}

static enum teds_status program(const struct node *node, const char *file, size_t offset,
				const void *data, size_t size, const char *action,
				struct teds_error *error)
{
	enum teds_status status = port_renew(node->port, PAGE_READ_MS + ROW_WRITE_MS, error);
	int number;

	if (status)
		return status;
	number = sysfs_write_bytes(node->port, node->urn, file, offset, data, size);
	return number ? port_failure(node->port, node->urn, number, action, error) : TEDS_OK;
}

static enum teds_status write_memory(const struct node *node, size_t offset, const uint8_t *data,
				     size_t size, struct teds_error *error)
{
	char action[32];

	text_print(action, sizeof(action), "write page %zu", offset / NODE_PAGE_SIZE);
	return program(node, "eeprom", offset, data, size, action, error);
}

static enum teds_status read_protection(const struct node *node, enum page_protection *pages,
					struct teds_error *error)
{
	enum teds_status status = port_renew(node->port, PAGE_READ_MS, error);
	char text[1024];
	const char *word = text;
	int number;

	if (status)
		return status;
	number = sysfs_read_text(node->port, node->urn, "protection", text, sizeof(text));
	if (number)
		return port_failure(node->port, node->urn, number, "read the protection", error);
	for (size_t page = 0; page < node->size / NODE_PAGE_SIZE; page++) {
		size_t length = strcspn(word, " ");

		if (text_is(word, length, "rw"))
			pages[page] = PAGE_WRITABLE;
		else
			pages[page] =
				text_is(word, length, "eprom") ? PAGE_CLEAR_ONLY : PAGE_READ_ONLY;
		word = text_skip_space(word + length);
	}
	return TEDS_OK;
}

static const struct node_ops eeprom_ops = {
	.read = read_memory,
	.write = write_memory,
	.protection = read_protection,
};

static const struct node_ops read_only_ops = {
	.read = read_memory,
};

static int ask_geometry(struct node *node)
{
	int fd = sysfs_open(node->port, node->urn, "eeprom", O_PATH);
	uint64_t row_size = 0;
	struct stat file;
	int number;

	if (fd < 0)
		return errno;
	number = fstat(fd, &file) < 0 ? errno : 0;
	close(fd);
	if (number)
		return number;
	number = sysfs_read_number(node->port, node->urn, "row_size", &row_size);
	node->size = (size_t)file.st_size / NODE_PAGE_SIZE * NODE_PAGE_SIZE;
	node->row_size = (size_t)row_size;
	return number;
}

int node_use_driver(struct node *node)
{
	int number = ask_geometry(node);

	if (number || !node->size)
		return number;
	node->ops = node->row_size ? &eeprom_ops : &read_only_ops;
	node->driver_caches = true;
	node->has_register = teds_chip_of_urn(node->urn) == TEDS_CHIP_DS2430A;
	return 0;
}

static enum teds_status read_cached(const struct node *node, const char *file, uint8_t *data,
				    size_t *size, struct teds_error *error)
{
	int number = sysfs_read_bytes(node->port, node->urn, file, 0, data, size);

	if (number)
		return port_failure(node->port, node->urn, number, "read the cache", error);
	return TEDS_OK;
}

enum teds_status node_read_cache(const struct node *node, uint8_t *data, size_t *size,
				 struct teds_error *error)
{
	return read_cached(node, "cache", data, size, error);
}

enum teds_status node_read_register(const struct node *node, bool cached,
				    uint8_t data[NODE_REGISTER_SIZE], bool *locked,
				    struct teds_error *error)
{
	size_t size = NODE_REGISTER_SIZE;
	enum teds_status status;
	uint64_t state = 0;
	int number;

	if (cached) {
		status = read_cached(node, "app_register_cache", data, &size, error);
		*locked = !status && size == NODE_REGISTER_SIZE;
		return status;
	}
	status = port_renew(node->port, PAGE_READ_MS, error);
	if (status)
		return status;
	number = sysfs_read_number(node->port, node->urn, "app_locked", &state);
	if (number)
		return port_failure(node->port, node->urn, number, "read the memory", error);
	*locked = state != 0;
	return state ? read_exactly(node, "app_register", 0, data, size, error) : TEDS_OK;
}

enum teds_status node_lock_register(const struct node *node, const uint8_t data[NODE_REGISTER_SIZE],
				    struct teds_error *error)
{
	char digits[2 * NODE_REGISTER_SIZE + 1];

	for (size_t i = 0; i < NODE_REGISTER_SIZE; i++)
		text_print(digits + 2 * i, 3, "%02x", data[i]);
	return program(node, "app_program_and_lock", 0, digits, 2 * NODE_REGISTER_SIZE,
		       "program the one-time register", error);
}
