/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The differences between the kernels that these modules build against. Kbuild.compat defines the
 * MMI_ names, and none on the newest kernel. The versions are those in which mainline changed.
 */
#ifndef W1_MMI_COMPAT_H
#define W1_MMI_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/pm.h>

#ifdef MMI_VOID_ATTACH_BUFFER /* 5.13 */
#define mmi_iio_attach_buffer(device, buffer) (iio_device_attach_buffer(device, buffer), 0)
#else
#define mmi_iio_attach_buffer iio_device_attach_buffer
#endif

#ifndef pm_sleep_ptr /* 5.17 */
#define pm_sleep_ptr(ops) (IS_ENABLED(CONFIG_PM_SLEEP) ? (ops) : NULL)
#endif

#ifndef DEFINE_SIMPLE_DEV_PM_OPS /* 5.17 */
#define DEFINE_SIMPLE_DEV_PM_OPS(name, down, up) \
	const struct dev_pm_ops name = {         \
		.suspend = down,                 \
		.freeze = down,                  \
		.poweroff = down,                \
		.resume = up,                    \
		.thaw = up,                      \
		.restore = up,                   \
	}
#endif

#ifdef MMI_NO_HANDLE_IRQ_SAFE /* 5.18 */
#include <linux/irq.h>

static inline int generic_handle_irq_safe(unsigned int irq)
{
	unsigned long flags;
	int error;

	local_irq_save(flags);
	error = generic_handle_irq(irq);
	local_irq_restore(flags);
	return error;
}
#endif

#ifdef MMI_GADGET_PROBE_DRIVER /* 5.19 */
#define usb_gadget_register_driver usb_gadget_probe_driver
#endif

#ifdef MMI_MUTABLE_UEVENT /* 6.3 */
#define __uevent_const
#else
#define __uevent_const const
#endif

#ifdef MMI_MUTABLE_BUS /* 6.4 */
#define __bus_const
#else
#define __bus_const const
#endif

#ifdef MMI_NO_HEX_H /* 6.4 */
#include <linux/kernel.h>
#else
#include <linux/hex.h>
#endif

#ifdef MMI_NO_HRTIMER_SETUP /* 6.13 */
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifdef MMI_MUTABLE_MATCH /* 6.14: the data of device_find_child() */
#define __match_const
#else
#define __match_const const
#endif

#ifdef MMI_MUTABLE_BIN /* 6.16: struct bin_attribute, in its handlers and in groups */
#define __bin_const
#else
#define __bin_const const
#endif

#ifdef MMI_VOID_GPIO_SET /* 6.17: what gpio_chip.set returns */
#define gpio_set_result void
#else
#define gpio_set_result int
#endif

#endif
