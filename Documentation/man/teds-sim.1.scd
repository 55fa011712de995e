teds-sim(1)

; SPDX-License-Identifier: MIT

# NAME

teds-sim - simulate IEEE 1451.4 ports and sensors

# SYNOPSIS

*teds-sim* _verb_ [_argument_...]

# DESCRIPTION

Controls the kernel module w1_mmi_sim, whose ports appear in /sys/class/mmi like
real ones. It needs root. *teds-vm*(1) gives a guest in which it is ready to use.

# VERBS

*add-port* *--class* 1|2 [_option_...]
	Make a port and print its name. Class 1 rests in analog mode and has a detect
	input; Class 2 polls.

*add-port* *--bridge* ds2482|ds2490 [*--class* 1|2] [*--bare*] [_option_...]
	Make a port that is attached to such a master. See *BRIDGES*.

*remove-port* _port_
	Remove a port with its chips, its bridge, and any other channels of its carrier.
	Ports with pins must be removed before the module can be unloaded.

*plug* _port_ _chip_ [_image_] [_option_...]
	Connect a chip and print its URN. A port that can notice has the node on return.
	_chip_ is DS2430A, DS2431, DS2433, DS24B33, DS28EC20, DS28E04, DS2406, DS18B20,
	DS1993 or FD. _image_, a file or *-*, is raw memory, padded with FF; it may go on
	into the chip's protection bytes. For a DS2430A, 40 bytes are the register and then
	the page, locked; 32 leave the register open.

	*--serial* _hex_ chooses the serial number, and *--urn* _urn_ the family code too.
	*--spare* lays the chip beside the connector, for a swap. *--parasitic* makes a
	DS2406 forget its latches in analog mode.

*unplug* _port_ [_urn_]
	Take away one chip, or all of them and the spares.

*swap* _port_
	Exchange the connected chips and the spares in one move.

*dump* _port_ _urn_
	Write the chip's true memory, raw, in the form that *plug* takes.

*show* _port_ _urn_
	Print lines of "name value": chip, rom, copies, and locked, latches or temperature.

*set* _port_ _urn_ *temperature* _celsius_ | *latches* 0..3
	Change what a DS18B20 measures, or the switches of a DS2406.

*stats* _port_, *clear-stats* _port_
	Print lines of "name value", or start counting afresh. See *STATISTICS*.

*trace* _port_
	At pulse level, print the line since the last *clear-stats* as VCD: one signal called
	"line", timed in nanoseconds. Recording starts with the first *clear-stats*. A trace of
	more than 262,144 edges is refused.

*fault* _port_ _fault_
	See *FAULTS*.

*signal* _port_ *dc* _volts_ | *sine* _hertz_ _peak_volts_
	Set the port's analog signal, which starts at 0 V and needs no chip. The limits are
	1000 V and 1 MHz. On Class 1 the wire is at -10 V while the port is not analog, and
	then settles to the signal with a time constant of 50 ms.

*add-adc* [_option_...] _port_...
	Make an IIO converter whose voltage0, voltage1 and so on are the signals of these
	ports, and print its name. The input of a port that is removed reads 0 V. See
	*CONVERTERS*.

*remove-adc* _name_
	Remove a converter, even while it is being read. Of several with that name, the
	newest goes.

# PORT OPTIONS

*--label* _text_, *--overdrive*
	As in the device tree.

*--no-detect*
	A Class 1 port without a detect input.

*--property* _name_[=_value_]
	Any property of the binding, such as poll-interval-ms=0. At slot level only the
	times have an effect, and debounce-delay-ms defaults to 0.

The rest make a port at pulse level.

*--gpio*
	w1_mmi_gpio drives the port, with data on one pin.

*--two-pins*, *--inverted*, *--analog-enable*, *--strong-pullup*, *--polled-detect*
	Separate drive and sense pins; every pin active low; a second supply switch; a
	strong pull-up; a detect pin without an interrupt.

*--channels* _count_
	So many ports behind select pins, with no detect input. Prints a name for each.

*--without* _pin_
	Leave out a pin, such as polarity, to see the driver refuse.

*--w1-gpio*
	The kernel's w1-gpio drives the line. There is no port; the name printed is the w1
	master's, and serves as _port_.

*--attach*
	The same, with a port attached to that master.

# BRIDGES

A bridge is a simulated master chip under the kernel's own driver, and w1_mmi_attach makes
the port. Its commands take their real time, and its chips work at slot level. The class
is 2 unless given; Class 1 has its polarity and detect pins on a simulated GPIO controller.
Options that concern the data pin are refused.

*--bridge* ds2482
	A DS2482-100 on an I2C adapter of its own, at 100 kHz. The kernel needs CONFIG_I2C.

*--bridge* ds2490
	A DS2490, as in the DS9490 adapter, which reports its state once a millisecond. It has
	the commands that the kernel's driver uses, at standard speed, and stalls any other.
	The kernel needs CONFIG_USB_DUMMY_HCD. Each takes one controller of dummy_hcd, which
	*teds-sim* loads with eight; for more, run *modprobe dummy_hcd num=*_count_ first.

*--bare*
	There is no port; the name printed is the w1 master's, and serves as _port_.

# CONVERTERS

The simulator's own converter is called sim-adc0, sim-adc1 and so on, and has up to 32 inputs. Each has a
range of ±10 V, which its scale can halve up to seven times, and clips at its ends. A scale
that is written must be one of scale_available, to five digits. sampling_frequency is a whole
number from 1 to 204800, and 10000 at first.

The buffer needs no trigger. It is filled every millisecond, and drops what does not fit.
While it runs, a change of scale takes effect, but a single read or a change of rate fails
with EBUSY. The kernel needs CONFIG_IIO_KFIFO_BUF.

*--type* _type_
	The layout of a sample, as IIO writes it, such as be:u12/16>>4; the default is
	le:s24/32. It has 2 to 32 bits in 8, 16, 32 or 64, and the unused ones are 0. An
	unsigned type comes with in_voltage_offset.

*--no-buffer*
	Single reads only. Each input then has raw_available.

*--no-timestamp*
	The buffer has no timestamp.

*--shared-scale*
	One in_voltage_scale for all inputs.

*--label* _text_
	The device's label, of at most 63 characters. Linux 5.10 ignores it.

*--io-channels*
	Tie each port to its input, as io-channels in a device tree does. The port's file
	"input" then names it.

*--chip* ads1015
	In its place, an ADS1015 on an I2C adapter of its own, under the kernel's ti-ads1015.
	It is called ads1015, has up to four ports on AIN0 to AIN3, and takes no other option.

# FAULTS

Of the first five, only the last one given is pending. A port's own polling uses slots too.

*cut-after* _slots_
	The chips lose power after so many more slots. A row is left either old or new.

*cut-after-copies* _count_
	They lose power as soon as so many more copies are complete.

*tear-copy* _number_
	They lose power in the middle of that copy, 1 being the next. Its row is left random.

*swap-after* _slots_, *swap-after-copies* _count_
	The chips and the spares change places.

*flip* _rate_
	Noise inverts slots in both directions. 0.001, 1e-3, 1/1000 and 1000 all mean one in
	a thousand.

*seed* _number_
	Restart the port's random numbers, which are otherwise the same in every run.

*short*
	The line is stuck low.

*slow-line*
	The line rises too slowly for overdrive.

*rise* _ns_
	At pulse level, the line takes so long to reach the threshold; at most 1000000.

*pi5-pins*
	At pulse level, the pins take as long as a Raspberry Pi 5's: 1 µs for a read, 3 µs for
	a change of direction, and 8 µs more after 10 µs of rest.

*worst-chips*
	At pulse level, the chips sample, hold a zero and show presence at the very edge of
	what their data sheets allow.

*protect* _page_
	That page of every connected chip is write-protected. A chip without protection bytes
	ignores copies to it.

*interrupts* _gap_ _busy_
	Timer interrupts that each take _busy_ µs, with _gap_ µs between them.

*none*
	End every fault and restore power.

# STATISTICS

*switches*
	Changes between analog and digital mode; there and back is 2.

*resets*, *slots*, *copies*, *overdrive*, *flips*, *pullups*
	Reset pulses, slots, copies, slots in overdrive, inverted slots, and strong pull-ups.

*analog*, *digital*, *cut*
	1 or 0: which supply is connected now, and whether a fault has cut the power.

*digital_ns*, *break_ns*
	Time in digital mode, up to its last end; and the last time with neither supply.

*starved*, *missed_breaks*, *pulses_while_analog*, *pulses_against_pullup*
	What a master must not do: end a copy or conversion early, connect both supplies, or
	pulse in analog mode or under the strong pull-up.

*transfers*
	Transfers on the I2C bus or USB of a bridge, polls of its status included.

At pulse level also:

_interval_\_min_ns, _interval_\_max_ns
	The range of each interval that is judged.

*bad_resets*, *bad_slots*
	Reset pulses, and all other intervals, outside their limits.

*wire_ns*
	From the start of the first pulse to the end of the last slot.

*interrupts_off_max_ns*
	Under the fault *interrupts*: the longest that the master can have kept them off. It is
	too high by at most _gap_.

# EXIT STATUS

0 done, 1 failed, 2 bad usage.

# SEE ALSO

*teds-vm*(1), *tedsctl*(1)
