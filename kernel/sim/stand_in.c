// SPDX-License-Identifier: GPL-2.0
/* No part of the simulator: DKMS builds this in its place if it does not compile. */
#include <linux/module.h>

static int __init refuse(void)
{
	pr_err("w1_mmi_sim: the simulator did not build for this kernel; see DKMS's make.log\n");
	return -EOPNOTSUPP;
}
module_init(refuse);

MODULE_DESCRIPTION("Stand-in for the IEEE 1451.4 simulator, which did not build");
MODULE_LICENSE("GPL");
