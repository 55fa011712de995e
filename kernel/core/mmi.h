/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Internals of w1_mmi. Locks nest in this order:
 *
 *   holders > scan_lock, or a node's queue > turn_lock > the w1 master's mutex > its bus_mutex >
 *   one of the line's queues > the line's lock > lock > cache_lock
 *
 * "The wire" is the five locks from @turn_lock to @lock; see turns/turn.c. Removing a node waits
 * for its sysfs handlers, which take the wire, so nodes come and go under @scan_lock alone.
 */
#ifndef MMI_H
#define MMI_H

#include <linux/bitmap.h>
#include <linux/cdev.h>
#include <linux/device.h>
#include <linux/hrtimer.h>
#include <linux/miscdevice.h>
#include <linux/mutex.h>
#include <linux/rwsem.h>
#include <linux/w1.h>
#include <linux/workqueue.h>

#include "../w1_mmi.h"
#include "../w1_mmi_compat.h"

#define MMI_MAX_NODES 64
#define MMI_MAX_LEASE_MS 60000
#define MMI_PAGE_SIZE 32
#define MMI_MAX_PAGES 80
#define MMI_MAX_READ 128
#define MMI_MAX_PROTECTION_BYTES 16
#define MMI_APP_REGISTER_SIZE 8
#define MMI_ALL_LATCHES 3
#define MMI_URN_SIZE sizeof("ff-ssssssssssss")

#define MMI_WRITE_SCRATCHPAD 0x0f
#define MMI_COPY_SCRATCHPAD 0x55
#define MMI_COPY_AND_LOCK 0x5a
#define MMI_READ_SCRATCHPAD 0xaa
#define MMI_READ_MEMORY 0xf0

/* Enough that one flipped bit in a thousand does not make an operation fail. */
#define MMI_ATTEMPTS 24

enum mmi_mode {
	MMI_ANALOG,
	MMI_BORROWED, /* digital for one operation */
	MMI_LEASED,
	MMI_DIGITAL, /* until further notice, as Class 2 always is */
};

enum mmi_status {
	MMI_STATUS_PENDING,
	MMI_STATUS_OK,
	MMI_STATUS_EMPTY,
	MMI_STATUS_SHORT,
	MMI_STATUS_ERROR,
};

enum mmi_hotplug {
	MMI_HOTPLUG_NONE,
	MMI_HOTPLUG_POLL,
	MMI_HOTPLUG_DETECT,
};

enum mmi_counter {
	MMI_READ_ERRORS,
	MMI_WRITE_ERRORS,
	MMI_SEARCH_ERRORS,
	MMI_SHORTS,
	MMI_STRETCHED_RESETS,
	MMI_OVERDRIVE_FALLBACKS,
	MMI_COUNTERS,
};

enum mmi_protection {
	MMI_WRITABLE,
	MMI_READ_ONLY,
	MMI_CLEAR_ONLY,
};

/* The transaction of another w1 driver, or of a netlink client, on a port's own master. */
struct mmi_guest {
	const struct task_struct *task; /* that sent its reset; only ever compared */
	unsigned int slots; /* since then */
	unsigned int command_end; /* the slot that ends the function command */
	u8 last_byte;
	bool copies; /* that command programs memory */
	ktime_t copy_end;
	unsigned int pullup_ms;
	bool wrote; /* the caches were dropped for it, and have not been filled since */
};

struct w1_mmi_port {
	struct device dev;
	struct cdev cdev;
	struct w1_mmi_config config;
	atomic_t counters[MMI_COUNTERS];
	atomic_t generation;
	atomic64_t analog_since; /* a ktime_t, which is KTIME_MAX while the port is digital */
	struct rw_semaphore holders; /* read while a hold ends, so that removal can wait for that */

	struct mutex scan_lock; /* serialises scans and their announcements */
	struct delayed_work scan_work;
	struct delayed_work poll_work;
	unsigned int polls;
	bool was_occupied;

	struct mutex lock; /* the port's state; its holder waits for no other user of the line */
	enum mmi_mode mode;
	enum mmi_status status;
	bool locked; /* by @lock_written or by @holds */
	bool lock_written;
	unsigned int holds;
	bool dead;
	bool scanning;
	struct hrtimer lease_timer;
	struct work_struct lease_work;
	atomic_t lockers; /* tasks waiting for @lock to lock the port */
	atomic_t releasers; /* and to return it to analog mode */

	struct w1_mmi_line own_line; /* config.line, unless the line is shared */
	enum w1_mmi_reset last_reset;
	bool drained; /* a reset since this was cleared may have cost the chips their power */
	struct w1_mmi_cable cable;
	enum w1_mmi_speed speed; /* of the transaction under way */
	bool overdrive_failed;
	unsigned int distrust; /* bytes that must read alike before the line counts as quiet */

	struct w1_bus_master bus_master;
	struct w1_master *master;
	struct delayed_work slaves_work;
	int saved_search_count;

	struct mutex turn_lock; /* the next three: who waits for the master's locks, or has them */
	bool master_mutex_stuck;
	bool waiting;
	unsigned long waiting_since;
	unsigned int booking; /* its part of the line's @booked, under @turn_lock */

	bool netlink; /* its clients may use the line */
	struct mmi_guest guest;

	struct mutex cache_lock; /* lets cached reads pass a busy wire; writers hold @lock too */
	struct list_head nodes;
	unsigned int node_count;
};

struct mmi_node;

/**
 * struct mmi_chip - a family of chips
 * @name: As in sysfs.
 * @family: The family code.
 * @pages: The size of the data memory.
 * @address_bytes: The width of a memory address.
 * @row_size: The bytes that one copy programs; 0 if the memory is read-only.
 * @program_ms: The time that a copy takes.
 * @overdrive: Whether the chip has overdrive speed.
 * @protection_address: Where the protection bytes are.
 * @pages_per_protection_byte: 0 if there are none.
 * @stage_row: Write the scratchpad and check it. -EBADMSG asks for another attempt.
 * @copy_row: Program it and check the chip's answer, likewise.
 * @fill_cache: Optional. Cache what the chip has beside its data memory.
 */
struct mmi_chip {
	const char *name;
	u8 family;
	u8 pages;
	u8 address_bytes;
	u8 row_size;
	u8 program_ms;
	bool overdrive;
	u16 protection_address;
	u8 pages_per_protection_byte;
	int (*stage_row)(struct mmi_node *node, u16 address, const u8 *row);
	int (*copy_row)(struct mmi_node *node, u16 address);
	int (*fill_cache)(struct mmi_node *node);
};

struct mmi_node {
	struct device dev;
	struct w1_mmi_port *port;
	const struct mmi_chip *chip;
	struct list_head entry;
	struct mutex queue; /* so that its users are never more than one ahead of a scan */
	u64 rom; /* the family code is the lowest byte */
	char urn[MMI_URN_SIZE];

	__bin_const struct bin_attribute *bin_attrs[3];
	struct bin_attribute eeprom;
	struct attribute_group memory_group;
	const struct attribute_group *groups[4];

	bool gone; /* a scan has dropped it */
	bool changed; /* its contents differ from what was last announced */
	bool overdrive_proven;

	/* The cache. */
	bool absent;
	bool protection_valid;
	bool app_valid;
	bool app_locked;
	u8 protection[MMI_MAX_PROTECTION_BYTES];
	u8 app_register[MMI_APP_REGISTER_SIZE];
	DECLARE_BITMAP(valid_pages, MMI_MAX_PAGES);
	u8 memory[];
};

/**
 * struct mmi_read - a range to read with no CRC to rely on
 * @command: Followed on the wire by the address.
 * @address: Of the first byte.
 * @length: At most %MMI_MAX_READ.
 * @until_blank: End after the first blank page.
 * @careful: Treat the line as noisy.
 */
struct mmi_read {
	u8 command;
	u16 address;
	unsigned int length;
	bool until_blank;
	bool careful;
};

struct mmi_rom_set {
	unsigned int count;
	u64 roms[MMI_MAX_NODES];
};

#define to_mmi_port(device) container_of(device, struct w1_mmi_port, dev)
#define to_mmi_node(device) container_of(device, struct mmi_node, dev)

static inline void mmi_count(struct w1_mmi_port *port, enum mmi_counter counter)
{
	atomic_inc(&port->counters[counter]);
}

static inline bool mmi_port_is_class_1(const struct w1_mmi_port *port)
{
	return port->config.interface_class == W1_MMI_CLASS_1;
}

static inline bool mmi_port_is_attached(const struct w1_mmi_port *port)
{
	return port->config.master;
}

/* wire/state.c: the first four need @lock */
bool mmi_port_set_status(struct w1_mmi_port *port, enum mmi_status status);
bool mmi_lease_has_run_out(struct w1_mmi_port *port);
bool mmi_mode_recalled(struct w1_mmi_port *port);
void mmi_guest_await_copy(const struct w1_mmi_port *port);
extern struct workqueue_struct *mmi_workqueue;
const char *mmi_status_name(enum mmi_status status);
void mmi_port_announce(struct w1_mmi_port *port, const char *reason);
struct mmi_node *mmi_node_find(struct w1_mmi_port *port, u64 rom);
enum mmi_hotplug mmi_hotplug_method(const struct w1_mmi_port *port);
void mmi_master_update_slaves(struct w1_mmi_port *port, unsigned long delay);

/* wire/bytes.c: these need the line's lock, and but for the first two @lock too */
void mmi_wire_connect(struct w1_mmi_port *port);
void mmi_wire_power(struct w1_mmi_port *port, unsigned int ms);
int mmi_wire_reset_once(struct w1_mmi_port *port);
bool mmi_wire_stays_empty(struct w1_mmi_port *port);
int mmi_wire_reset(struct w1_mmi_port *port);
int mmi_wire_select(struct mmi_node *node, enum w1_mmi_speed speed);
bool mmi_wire_touch(struct w1_mmi_port *port, bool bit);
void mmi_wire_write(struct w1_mmi_port *port, const u8 *bytes, size_t count);
void mmi_wire_read(struct w1_mmi_port *port, u8 *bytes, size_t count);
u8 mmi_wire_triplet(struct w1_mmi_port *port, bool turn);
void mmi_wire_rest(const struct w1_mmi_port *port, unsigned int ms);
void mmi_wire_write_and_power(struct w1_mmi_port *port, u8 byte, unsigned int ms);
bool mmi_wire_crc16_matches(struct w1_mmi_port *port, const u8 *bytes, size_t count);
bool mmi_wire_may_overdrive(const struct mmi_node *node);
enum w1_mmi_speed mmi_wire_best_speed(const struct mmi_node *node);
void mmi_wire_note_error(struct w1_mmi_port *port, enum mmi_counter counter, bool in_overdrive);
void mmi_sleep_us(unsigned int us);

/* wire/search.c: these need the wire */
bool mmi_rom_set_has(const struct mmi_rom_set *set, u64 rom);
int mmi_search_anyone(struct w1_mmi_port *port);
int mmi_search(struct w1_mmi_port *port, struct mmi_rom_set *found);
int mmi_search_confirm(struct w1_mmi_port *port, u64 rom);
bool mmi_should_retry(struct mmi_node *node, enum mmi_counter counter, unsigned int *attempts_left,
		      int *ret);

/* chips/: the functions need the wire */
extern const struct mmi_chip mmi_ds2406;
extern const struct mmi_chip mmi_ds2430a;
const struct mmi_chip *mmi_chip_find(u8 family);
int mmi_ds2430a_load_register(struct mmi_node *node);
int mmi_ds2430a_program_and_lock(struct mmi_node *node, const u8 *bytes);
int mmi_ds2406_read_latches(struct mmi_node *node);
int mmi_ds2406_write_latches(struct mmi_node *node, u8 latches);
bool mmi_page_is_blank(const u8 *page);
int mmi_read_verified(struct mmi_node *node, const struct mmi_read *read, u8 *bytes);
int mmi_write(struct mmi_node *node, unsigned int offset, const u8 *bytes, unsigned int count);

/* chips/cache.c: the first five need the wire, the next two @lock, the last three @cache_lock */
int mmi_cache_load(struct mmi_node *node, unsigned int offset, unsigned int count);
int mmi_cache_load_protection(struct mmi_node *node);
int mmi_cache_fill(struct mmi_node *node);
int mmi_cache_refresh(struct mmi_node *node);
void mmi_cache_renew(struct mmi_node *node);
void mmi_cache_store_row(struct mmi_node *node, unsigned int address, const u8 *row);
void mmi_cache_drop(struct mmi_node *node);
bool mmi_cache_has(const struct mmi_node *node, unsigned int offset, unsigned int count);
int mmi_cache_length(const struct mmi_node *node);
enum mmi_protection mmi_cache_protection(const struct mmi_node *node, unsigned int page);

/* turns/mode.c: the first three need @lock */
int mmi_mode_borrow(struct w1_mmi_port *port);
void mmi_mode_give_back(struct w1_mmi_port *port);
void mmi_mode_to_analog(struct w1_mmi_port *port);
void mmi_mode_init(struct w1_mmi_port *port);
int mmi_mode_set(struct w1_mmi_port *port, bool digital);
int mmi_mode_lease(struct w1_mmi_port *port, unsigned int ms);
bool mmi_mode_set_locked(struct w1_mmi_port *port, bool locked);
int mmi_mode_hold(struct w1_mmi_port *port);
bool mmi_mode_end_hold(struct w1_mmi_port *port, bool *scan_due);

/* turns/turn.c */
enum mmi_claim {
	MMI_IF_DIGITAL,
	MMI_BORROW,
};

int mmi_turn_begin(struct w1_mmi_port *port, enum mmi_claim claim);
void mmi_turn_end(struct w1_mmi_port *port);
bool mmi_turn_is_overdue(const struct w1_mmi_port *port);
bool mmi_turn_is_netlinks(const struct w1_mmi_port *port);
void mmi_turn_give_netlink(struct w1_mmi_port *port, bool give);

/* nodes/: these take the locks themselves */
extern const struct attribute_group mmi_ds2430a_group, mmi_ds2406_group;
extern const struct file_operations mmi_raw_fops;
void mmi_format_urn(char *urn, u64 rom);
void mmi_node_init_attributes(struct mmi_node *node);
struct mmi_node *mmi_node_alloc(struct w1_mmi_port *port, u64 rom);
struct mmi_node *mmi_node_find_stale_twin(struct w1_mmi_port *port, u64 rom);
int mmi_node_begin(struct mmi_node *node);
int mmi_node_end(struct mmi_node *node, int result);
int mmi_node_check(struct mmi_node *node);
int mmi_scan(struct w1_mmi_port *port, bool refresh);
void mmi_scan_forget(struct w1_mmi_port *port, const struct mmi_node *only);

/* ports/ */
extern const struct attribute_group *mmi_port_groups[];
extern struct miscdevice mmi_hold_device;
struct w1_mmi_port *mmi_port_get_by_name(const char *name);
void mmi_hold_drain(struct w1_mmi_port *port);
ssize_t mmi_input_show(struct w1_mmi_port *port, char *buf);
int mmi_master_add(struct w1_mmi_port *port);
void mmi_master_remove(struct w1_mmi_port *port);
void mmi_slaves_search(void *data, struct w1_master *master, u8 command,
		       w1_slave_found_callback found);
void mmi_guest_init(struct w1_mmi_port *port);
bool mmi_guest_is_netlink(const struct w1_master *master);
void mmi_hotplug_init(struct w1_mmi_port *port);
void mmi_hotplug_start(struct w1_mmi_port *port);
void mmi_hotplug_stop(struct w1_mmi_port *port);
void mmi_hotplug_set_poll(struct w1_mmi_port *port, u32 ms);
void mmi_hotplug_scan(struct w1_mmi_port *port);

#endif
