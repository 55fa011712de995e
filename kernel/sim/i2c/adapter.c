// SPDX-License-Identifier: GPL-2.0
/* Registering a simulated I2C bus and its chip. */
#include <linux/module.h>
#include <linux/string.h>

#include "../request.h"
#include "adapter.h"

int sim_i2c_add(struct sim_request *request, struct i2c_adapter *adapter,
		const struct i2c_board_info *chip)
{
	struct i2c_client *client;
	int err;

	adapter->owner = THIS_MODULE;
	strscpy(adapter->name, KBUILD_MODNAME, sizeof(adapter->name));
	err = i2c_add_adapter(adapter);
	if (err)
		return err;

	client = i2c_new_client_device(adapter, chip);
	wait_for_device_probe();
	err = PTR_ERR_OR_ZERO(client);
	if (!err && !client->dev.driver)
		err = sim_refuse(request, "%s is not loaded or refused the chip; see dmesg",
				 chip->type);
	if (err)
		i2c_del_adapter(adapter);
	return err;
}
