/* SPDX-License-Identifier: ((GPL-2.0 WITH Linux-syscall-note) OR MIT) */
/* The raw transaction of /dev/mmiN; see Documentation/ABI/testing/sysfs-class-mmi. */
#ifndef W1_MMI_UAPI_H
#define W1_MMI_UAPI_H

#define W1_MMI_RAW_MAX_REQUEST 4096
#define W1_MMI_RAW_MAX_REPLY 4096
#define W1_MMI_RAW_MAX_WAIT_MS 5000

/* A step is one of these bytes, a 16-bit little-endian argument N, and its data if it has any. */
enum w1_mmi_raw_step {
	W1_MMI_RAW_SELECT = 1, /* reset, then Match ROM; N is 0 */
	W1_MMI_RAW_RESET = 2, /* reset alone; N is 0 */
	W1_MMI_RAW_WRITE = 3, /* send the N bytes of data */
	W1_MMI_RAW_READ = 4, /* add N bytes from the wire to the reply */
	W1_MMI_RAW_EXPECT = 5, /* read N bytes, and stop unless they equal the N bytes of data */
	W1_MMI_RAW_DELAY = 6, /* leave the line idle for N ms */
	W1_MMI_RAW_POWER = 7, /* send the one byte of data, then pull up strongly for N ms */
};

#endif
