# SPDX-License-Identifier: GPL-2.0-only
"""The simulator notices what another host does wrong, with no driver there.

A check that a good driver never trips would otherwise be free to rot.
"""

import time

from tests.guest.boards import Board
from tests.guest.case import Case, suspend
from tests.guest.wires import OtherHost

ALONE = {part: Board(part, 'status = "disabled";', valid=False)
         for part in ("bu97510", "lc75823", "lc75854")}


def bu97510(p=0, asleep=0):
    """Return frame 00, at 6144 cycles for a display frame."""
    return "0" * 59 + f"{p:03b}000000{asleep}{asleep}00"


class Simulator(Case):
    def host(self, part, step_ns=1000):
        return OtherHost(self.plug_all(ALONE[part])[0], step_ns)

    def running(self, p=0):
        host = self.host("bu97510")
        for dd in ("11", "10", "01"):
            host.send("0" * 70 + dd)
        host.send(bu97510(p))
        return host

    def check(self, host, *kinds):
        found = host.panel.sim["breaches"].splitlines()
        host.panel.sim["breaches"] = 0
        self.assertEqual({line.split(":")[0] for line in found}, set(kinds))

    def test_power_saving_waits_for_the_frame(self):
        host = self.running()
        host.panel.sim["osc_khz"] = 150
        host.send(bu97510(asleep=1))
        time.sleep(0.038)
        self.assertState(host.panel, bu=1, saving=0)
        time.sleep(0.004)
        self.assertState(host.panel, saving=1)

    def test_an_output_that_is_given_back_too_soon(self):
        host = self.running(p=2)
        host.send(bu97510(p=1, asleep=1))
        self.check(host, "given-back")
        time.sleep(0.05)
        host.send(bu97510(p=0, asleep=1))
        self.check(host)

    def test_a_suspend_that_comes_too_soon(self):
        host = self.running()
        host.panel.sim["osc_khz"] = 1
        host.send(bu97510(asleep=1))
        suspend()
        self.check(host, "suspend-early")

    def test_the_oscillator_drifts(self):
        sim = self.host("bu97510").panel.sim
        sim["osc_khz"] = "200 10000"
        for khz in (250, 200, 200):
            time.sleep(5)
            self.assertEqual(sim["osc_khz"], str(khz))

    def test_a_wrong_code_length_or_padding(self):
        host = self.host("lc75823")
        for kind, bits, code in (("code", "0" * 160, 0x82),
                                 ("length", "0" * 159, None),
                                 ("padding", "0" * 159 + "1", None)):
            host.send(bits, code)
            self.check(host, kind)

    def test_played_edges_are_timed(self):
        host = self.host("lc75823")
        for host.step_ns, kinds in ((100, ()), (99, ("timing",))):
            host.send("01" * 79 + "00")
            self.check(host, *kinds)

    def test_a_read_may_be_long_but_not_short(self):
        host = self.host("lc75854")
        for clocks, kinds in ((33, ()), (31, ("read-length",))):
            host.panel.sim["answer"] = "0" * 32
            host.send("0" * clocks, 0x43)
            self.check(host, *kinds)

    def test_one_switch_moves_and_the_others_stay(self):
        sim = self.host("lc75854").panel.sim
        sim["key_down"] = "0 1"
        sim["key_down"] = "5 4"
        self.assertEqual(sim["keys"], "20000002")
        sim["key_up"] = "0 1"
        for bad in "6 0", "0 5", "0", "0 0 0":
            with self.assertRaises(OSError):
                sim["key_down"] = bad
        self.assertEqual(sim["keys"], "20000000")

    def test_the_lc75854_waits_for_all_its_frames(self):
        host = self.host("lc75854")
        host.panel.press(1)
        for dd in ("00", "01", "10", "11"):
            time.sleep(0.05)
            self.assertState(host.panel, lit=0, pending=0)
            host.send("0" * 54 + dd)
        time.sleep(0.05)
        self.assertState(host.panel, lit=1, pending=1)
