// SPDX-License-Identifier: MIT
/*
 * Sends commands to a w1 master over the core's netlink, as any user may, each in a message of its
 * own. owfs cannot stand in, since it joins a multicast group, which takes root.
 *
 *   w1-netlink MASTER_NUMBER {reset | search | alarm | HEX_BYTES_TO_WRITE}...
 */
#include <err.h>
#include <linux/connector.h>
#include <linux/netlink.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#define MASTER_COMMAND 4
#define MESSAGE_HEADER_SIZE 12
#define COMMAND_HEADER_SIZE 4
#define PAUSE_US 20000

enum command {
	WRITE = 1,
	SEARCH = 2,
	ALARM_SEARCH = 3,
	RESET = 5,
};

/* The connector's header, a w1 message and one command, which have no header file for programs. */
struct request {
	struct nlmsghdr netlink;
	struct cb_id id;
	uint32_t sequence, acknowledgement;
	uint16_t length, flags;
	uint8_t type, status;
	uint16_t message_length;
	uint32_t master, reserved;
	uint8_t command, command_reserved;
	uint16_t data_length;
	uint8_t data[64];
};

static void parse(struct request *request, const char *word)
{
	if (strcmp(word, "reset") == 0) {
		request->command = RESET;
	} else if (strcmp(word, "search") == 0) {
		request->command = SEARCH;
	} else if (strcmp(word, "alarm") == 0) {
		request->command = ALARM_SEARCH;
	} else {
		request->command = WRITE;
		for (; word[0] && word[1] && request->data_length < sizeof(request->data);
		     word += 2) {
			const char digits[] = { word[0], word[1], '\0' };

			request->data[request->data_length++] = (uint8_t)strtoul(digits, NULL, 16);
		}
	}
}

int main(int argc, char **argv)
{
	int fd = socket(AF_NETLINK, SOCK_DGRAM, NETLINK_CONNECTOR);

	for (int i = 2; i < argc; i++) {
		struct request request = {
			.netlink = { .nlmsg_len = sizeof(request), .nlmsg_type = NLMSG_DONE },
			.id = { CN_W1_IDX, CN_W1_VAL },
			.type = MASTER_COMMAND,
			.master = (uint32_t)strtoul(argv[1], NULL, 10),
		};

		parse(&request, argv[i]);
		request.message_length = COMMAND_HEADER_SIZE + request.data_length;
		request.length = MESSAGE_HEADER_SIZE + request.message_length;
		if (send(fd, &request, sizeof(request), 0) < 0)
			err(EXIT_FAILURE, "%s", argv[i]);
		usleep(PAUSE_US);
	}
	return EXIT_SUCCESS;
}
