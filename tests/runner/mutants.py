# SPDX-License-Identifier: GPL-2.0-only
"""Plant a fault in a copy of the driver, and see that a test catches it."""

import functools

from tests.runner import suites
from tests.runner.tally import Job
from tools.vm import guest
from tools.vm.host import TOP, Failure
from tools.vm.kernels import DRIVER

KERNEL = "stock-6.1"

# Name: (the tests that must notice, a file, then for each place in it what it
# says and what it is to say).
MUTANTS = {
    "code-bit-order": ("test_timing_in_both_modes", "core/bus.c",
                       ("bu9xlcd_reverse(code, 8)", "code")),
    "select-during-code": ("test_timing_in_both_modes", "core/bus.c",
                           ("transfers[0].cs_off = true;", "")),
    "read-without-request": ("test_poll_interval", "core/bus.c",
                             ("if (ret || *bus->request & 1)", "if (ret)")),
    "no-bus-lock": ("test_another_device_on_the_bus", "core/bus.c",
                    ("\tspi_bus_lock(bus->spi->controller);\n", ""),
                    ("\tspi_bus_unlock(bus->spi->controller);\n", "")),
    "no-speed-limit": ("test_timing_in_both_modes", "core/speed.c",
                       ("\t3125000\n", "\t31250000\n")),
    "frame-order": ("test_no_step_between_two_settings", "core/commit.c",
                    ("dd = board->chip->frames - 1; dd >= 0; dd--",
                     "dd = 0; dd < board->chip->frames; dd++")),
    "no-retry": ("BusErrors.test_commit", "core/commit.c",
                 ("\tif (!core->paused) {", "\tif (0) {")),
    "no-settling": ("test_a_slow_supply_needs_no_refresh", "core/commit.c",
                    ("core->vdd ? BU9XLCD_FIRST_SETTLE_MS : 0", "0")),
    "frame-cut-short": ("LastFrame.test_unbind", "core/power.c",
                        ("cycles + cycles / 8", "cycles / 2")),
    "duty-bit-order": ("test_each_channel", "logic/parts.c",
                       (".w_lsb_first = true", ".w_lsb_first = false")),
    "common-order": ("test_image_and_evidence", "logic/frame.c",
                     ("if (!descend)", "if (!descend || commons)")),
    "outputs-given-back": ("GoingDown.test_suspend", "logic/frame.c",
                           ("\tif (inactive)\n", "\tif (1)\n")),
    "key-bit-position": ("test_every_key", "logic/key-matrix.c",
                         ("mode3 ? bits : bits >> 1", "bits >> 1")),
    "no-ghost-filter": ("test_several_keys_and_ghosts", "logic/key-matrix.c",
                        ("if (!diodes)", "if (0)")),
    "short-silence": ("test_the_worst_scan_after", "logic/key-timing.c",
                      ("2 * scan_us + scan_us / 8", "scan_us + scan_us / 8")),
    "latched-irq-is-a-fault": (
        "test_a_latched_interrupt", "logic/key-timing.c",
        ("timing->spurious_irqs_due = BU9XLCD_IRQS_PER_READ;", "")),
    "duty-as-a-time": ("test_all_dim_evenly_at_once", "frontends/pwm.c",
                       ("test_bit(pwm->hwpwm, &priv->from_dt)", "0")),
    "dimming-undone": ("test_a_bus_error_only_delays", "frontends/pwm.c",
                       ("wanted->polarity, BU9XLCD_KEEP",
                        "wanted->polarity, BU9XLCD_UNDO")),
    "no-length-check": ("test_bad_text_leaves_the_chip", "logic/layout.c",
                        ("bits == chip->frame_bits",
                         "bits >= chip->frame_bits")),
    "no-power-unreported": (
        "test_a_supply_that_does_not_come_back", "core/status.c",
        ("if (faults & BU9XLCD_NO_POWER)", "if (0)")),
    "no-image-mask": ("test_lamp_test_lights_only_segments", "seglcd/update.c",
                      ("bytes[i] & lcd->mask[first + i]", "bytes[i]")),
    "image-in-halves": ("test_whole_images_never_mix", "seglcd/update.c",
                        ("for (i = 0; i < count; i++)",
                         "for (i = 0; i < count; i++) if (i == count / 2) {"
                         "lcd->image[i] = bytes[i] & lcd->mask[i];"
                         "seglcd_unlock(lcd); schedule_timeout_idle(1);"
                         "seglcd_lock(lcd); } else")),
    "hold-leaks": ("test_what_is_never_held", "seglcd/update.c",
                   ("if (!seglcd_hold_left_ms(lcd))", "if (1)")),
    "lamp-test-draws": ("test_nothing_shows_through_it", "seglcd/update.c",
                        ("\tif (lcd->gone)\n",
                         "if (lcd->lamp_test) memcpy(lcd->image, lcd->mask,"
                         "sizeof(lcd->image));\nif (lcd->gone)\n")),
    "glasses-out-of-step": (
        "test_fields_blink_in_step", "seglcd/blink.c",
        ("other->on == blinker->on",
         "other->lcd == blinker->lcd && other->on == blinker->on")),
    "blink-out-of-step": ("test_all_at_one_rate_is_in_step", "seglcd/blink.c",
                          ("blinker->due = other->due;", "")),
    "figure-as-another": ("test_half_digit_sign", "seglcd/logic/digit.c",
                          ("return seen == glyph ||", "return seen ||")),
}


def planted(name):
    """Return the text of a mutant's file, with the fault in it."""
    _, file, *places = MUTANTS[name]
    text = (TOP / DRIVER / file).read_text()
    for old, new in places:
        if text.count(old) != 1:
            raise Failure(f"{file} has {text.count(old)} of {old!r}, not 1")
        text = text.replace(old, new)
    return text


def _plant(name, tree):
    (tree / DRIVER / MUTANTS[name][1]).write_text(planted(name))


class _Quiet(Job):
    def say(self, *lines):
        pass


def hunt(job, name):
    """A mutant that fails to build, or only hangs, has not been caught."""
    trial = _Quiet(name)
    build = functools.partial(guest.modules, variant="-mutant",
                              change=functools.partial(_plant, name))
    for parallel in (False, True):
        if tests := suites.guest_tests(KERNEL, parallel, MUTANTS[name][0]):
            try:
                suites.in_guest(trial, KERNEL, parallel, tests, build)
            except Failure as failure:
                job.line(str(failure))
    caught = [test for test in trial.failed if test.startswith("tests.")]
    job.line(f"{'ok' if caught else 'not ok'} caught {' '.join(caught)}")
