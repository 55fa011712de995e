/* SPDX-License-Identifier: GPL-2.0 */
/* The differences between the kernels that these modules build against. */
#ifndef W1_MMI_COMPAT_H
#define W1_MMI_COMPAT_H

#include <linux/version.h>

#define W1_MMI_KERNEL KERNEL_VERSION(LINUX_VERSION_MAJOR, LINUX_VERSION_PATCHLEVEL, 0)

#if KERNEL_VERSION(6, 3, 0) <= W1_MMI_KERNEL
#define __uevent_const const
#else
#define __uevent_const
#endif

#if KERNEL_VERSION(6, 4, 0) <= W1_MMI_KERNEL
#define __bus_const const
#else
#define __bus_const
#endif

#endif
