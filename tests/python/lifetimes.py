# SPDX-License-Identifier: MIT
"""lifetimes.py ROUNDS: use, close and drop things in awkward orders. It must end, in silence."""

import array
import contextlib
import gc
import itertools
import random
import sys
import tempfile
import threading
import time
import warnings

from support import IMAGE, Rig

import teds

ROUNDS = int(sys.argv[1])
SAMPLES = array.array("d", [1e-3]) * 20000


def in_threads(*jobs):
    threads = [threading.Thread(target=job) for job in jobs]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()


def unless_closed(call, *arguments):
    try:
        call(*arguments)
    except ValueError as error:
        assert "closed" in str(error), error


def use(thing):
    if isinstance(thing, teds.Document):
        assert thing.set(MeasID=1).get("serial") == 1234 and thing.encode("json")
    elif isinstance(thing, teds.Write):
        thing.prepare(thing.sensor.document.set(MeasID=2))
    elif isinstance(thing, teds.Sensor):
        use(thing.document)
    elif callable(thing):
        assert thing([0]) == [0]


def any_order():
    chance = random.Random(1)
    for _ in range(ROUNDS):
        context = teds.Context()
        write, channel = teds.Write(context=context), teds.Channel("spindle", context=context)
        things = [context, write, channel, write.sensor, channel.document,
                  channel.document.set(MeasID=3), channel.document.scaler(), *teds.Port().read(),
                  teds.decode(IMAGE, context=context)]
        del context, write, channel
        chance.shuffle(things)
        while things:
            if hasattr(things[-1], "close") and chance.random() < 0.5:
                things[-1].close()
            del things[-1]
            for index in range(len(things)):
                unless_closed(use, things[index])
        assert rig.turn_is_free()


class Meddler:
    """Garbage in a cycle, which uses and closes a write when it is collected."""

    def __init__(self, write):
        self.cycle, self.write, self.sheet = self, write, write.sensor.document.set(MeasID=4)

    def __del__(self):
        unless_closed(use, self.write)
        self.write.close()
        use(self.sheet)


def collection_at_any_allocation():
    for threshold in range(1, 8 * ROUNDS, 4):
        with teds.Write() as write:
            gc.collect()  # also empties the free lists, whose tuples would start no collection
            gc.set_threshold(10000)
            Meddler(write)
            gc.set_threshold(gc.get_count()[0] + threshold)
            unless_closed(list, write.sensor.document)
        gc.collect(0)
    gc.set_threshold(700)
    assert gc.isenabled()


def a_warning_closes_what_gave_it():
    with teds.Write(access="cal") as write, warnings.catch_warnings():
        slip = write.sensor.document.set("Sens@Ref", 0.1)
        warnings.simplefilter("always")
        warnings.showwarning = lambda *_: (unless_closed(use, write.sensor), write.close())
        assert write.prepare(slip).doubtful
        assert rig.turn_is_free()


def threads_share_everything():
    sheet = teds.decode(IMAGE)
    couple = teds.new(36).set(TCType="K", CJSource=0).scaler(cold_junction=0)
    for _ in range(ROUNDS):
        write, channel = teds.Write(), teds.Channel("spindle")
        own = write.sensor.document.set(MeasID=5)
        garbage = [own.set(MeasID=6) for _ in range(10)]

        def drop():
            while garbage:
                garbage.pop()
                time.sleep(0)
            write.close()
            channel.close()

        def repeat(*call):
            return lambda: [unless_closed(*call) for _ in range(5)]

        def one_junction_a_call():
            results = couple(SAMPLES)
            assert results[0] == results[-1]

        junctions = itertools.count()
        in_threads(repeat(write.prepare, sheet), repeat(sheet.diff, own), repeat(own.diff, sheet),
                   repeat(channel, SAMPLES), repeat(one_junction_a_call), repeat(channel.check),
                   repeat(lambda: couple.set_cold_junction(next(junctions))), drop)


def waiting_for_a_turn_holds_up_nobody():
    port = teds.Port()
    earlier, = port.read()
    with port.acquire():
        readers = [threading.Thread(target=job) for job in (port.read, teds.read, teds.Write)]
        for reader in readers:
            reader.start()
        time.sleep(0.1)
        for thing in earlier, teds.decode(IMAGE), *port.read():
            use(thing)
        assert all(reader.is_alive() for reader in readers)
    for reader in readers:
        reader.join()


def leave_everything_to_the_exit():
    class Late:
        def __del__(self, suppress=contextlib.suppress):
            with suppress(RuntimeError):
                self.write.close()
                self.sheet.encode()

    def for_ever(call, *arguments):
        while True:
            call(*arguments)

    late = Late()
    late.cycle, late.write, late.sheet = late, teds.Write(), teds.decode(IMAGE)
    gc.disable()
    for job in (late.write.prepare, late.sheet), (teds.Channel("spindle"), SAMPLES), (teds.read,):
        threading.Thread(target=for_ever, args=job, daemon=True).start()
    time.sleep(0.05)


warnings.simplefilter("ignore", teds.TedsWarning)
rig = Rig(tempfile.mkdtemp(dir="."))
any_order()
collection_at_any_allocation()
a_warning_closes_what_gave_it()
threads_share_everything()
waiting_for_a_turn_holds_up_nobody()
leave_everything_to_the_exit()
