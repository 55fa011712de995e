/* SPDX-License-Identifier: GPL-2.0 */
/* An I2C bus with one simulated chip, under the kernel's own driver for it. */
#ifndef W1_MMI_SIM_ADAPTER_H
#define W1_MMI_SIM_ADAPTER_H

#include <linux/i2c.h>

struct sim_request;

/* The caller sets the adapter's algorithm. On success the driver is bound. */
int sim_i2c_add(struct sim_request *request, struct i2c_adapter *adapter,
		const struct i2c_board_info *chip);

#endif
