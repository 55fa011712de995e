/* SPDX-License-Identifier: MIT */
/* Nodes: the 1-Wire chips of a transducer, their URNs, and TEDS that span several of them. */
#ifndef TEDS_NODE_H
#define TEDS_NODE_H

#include <teds/error.h>

TEDS_BEGIN_DECLS

/* A URN is a node's 64-bit ROM code: the family in bits 0-7, the serial, the CRC in bits 56-63. */
#define TEDS_URN_TEXT_SIZE 16

/* Takes "2d-0000005ca657", "2D57A65C00000019" and "190000005CA6572D". */
TEDS_API enum teds_status teds_urn_parse(const char *text, uint64_t *urn, struct teds_error *error);

/* As Linux prints it: "2d-0000005ca657". Returns @text. */
TEDS_API char *teds_urn_format(uint64_t urn, char text[TEDS_URN_TEXT_SIZE]);
TEDS_API bool teds_urn_is_valid(uint64_t urn);

enum teds_chip {
	TEDS_CHIP_NONE,
	TEDS_CHIP_DS2430A,
	TEDS_CHIP_DS2431,
	TEDS_CHIP_DS2433, /* and the DS24B33 */
	TEDS_CHIP_DS28EC20,
	TEDS_CHIP_DS28E04,
};

TEDS_API enum teds_status teds_chip_parse(const char *name, enum teds_chip *chip,
					  struct teds_error *error);
TEDS_API enum teds_chip teds_chip_of_urn(uint64_t urn);
TEDS_API const char *teds_chip_name(enum teds_chip chip);

/* Bytes in a full image; for a DS2430A, with its application register. */
TEDS_API size_t teds_chip_size(enum teds_chip chip);

/*
 * A node's memory: whole 32-byte pages from the first on, or none. For a DS2430A it is 40 bytes,
 * register then page, where the register is locked, and the page alone where it is open.
 */
struct teds_node_image {
	uint64_t urn;
	uint8_t *data;
	size_t size;
};

struct teds_assembly;

/*
 * Sort the nodes of one port into transducers by their Node-Lists (6.3), and decode each (6.4).
 * A node without memory that no list names is left out. Each transducer has its own result.
 */
TEDS_API enum teds_status teds_assemble(struct teds_context *context,
					const struct teds_node_image *nodes, size_t count,
					struct teds_assembly **assembly, struct teds_error *error);
TEDS_API void teds_assembly_free(struct teds_assembly *assembly);
TEDS_API size_t teds_assembly_count(const struct teds_assembly *assembly);

/* The URNs of a transducer's nodes, as teds_document_node() gives them, present or not. */
TEDS_API uint64_t teds_assembly_node(const struct teds_assembly *assembly, size_t transducer,
				     size_t index);

/* A transducer's result, as from teds_decode(). The document passes to the caller, once. */
TEDS_API enum teds_status teds_assembly_take(struct teds_assembly *assembly, size_t transducer,
					     struct teds_document **document,
					     struct teds_error *error);

/*
 * Lay @document out over the nodes of one transducer, in place: each image comes in as the node's
 * whole memory and goes out as what to write. Pass a DS2430A as 40 bytes if its register is or
 * may be programmed, and a node that must not change, such as a switch, with size 0.
 *
 * With several nodes, the first holds the Node-List and the others follow in its order. A list
 * that already names them is kept bit for bit; a new one gets an 8-bit count.
 */
TEDS_API enum teds_status teds_distribute(const struct teds_document *document,
					  struct teds_node_image *nodes, size_t count,
					  struct teds_error *error);

TEDS_END_DECLS

#endif
