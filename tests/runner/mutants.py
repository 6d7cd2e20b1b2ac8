# SPDX-License-Identifier: GPL-2.0-only
"""Plant a fault in a copy of the driver, and see that a test catches it."""

import functools

from tests.runner import suites
from tests.runner.tally import Job
from tools.vm import guest
from tools.vm.host import Failure
from tools.vm.kernels import DRIVER

KERNEL = "stock-6.1"

# Name: (file, what it says, what it is to say, the tests that must notice).
MUTANTS = {
    "code-bit-order": ("bus.c", "bu9xlcd_reverse(code, 8)", "code",
                       "test_timing_in_both_modes"),
    "common-bit-order": ("frame.c", "bu9xlcd_reverse(bits, commons)", "bits",
                         "test_image_and_evidence"),
    "duty-bit-order": ("parts.c", "BU9XLCD_RUN_LSB_FIRST, bits, BU9XLCD_W1",
                       "BU9XLCD_RUN_MSB_FIRST, bits, BU9XLCD_W1",
                       "test_each_channel"),
    "frame-order": ("core.c", "dd = BU9XLCD_FRAMES - 1; dd >= 0; dd--",
                    "dd = 0; dd < BU9XLCD_FRAMES; dd++",
                    "test_no_step_between_two_settings"),
    "select-during-code": ("bus.c", "transfers[0].cs_off = true;", "",
                           "test_timing_in_both_modes"),
    "no-speed-limit": ("bus.c", "3125000U", "31250000U",
                       "test_timing_in_both_modes"),
    "read-without-request": ("bus.c", "1);\n\tif (ret || *bus->request & 1)",
                             "1);\n\tif (ret)", "test_poll_interval"),
    "key-bit-position": ("matrix.c", "mode3 ? bits : bits >> 1", "bits >> 1",
                         "test_every_key"),
    "short-silence": ("matrix.c", "chip->osc_min_hz", "chip->osc_hz",
                      "Silence"),
    "no-ghost-filter": ("matrix.c", "if (!diodes)", "if (0)",
                        "test_several_keys_and_ghosts"),
    "no-retry": ("core.c", "\tif (!lcd->paused)\n\t\tbu9xlcd_account",
                 "\tif (0)\n\t\tbu9xlcd_account", "BusErrors.test_commit"),
    "no-clock-run-on": ("power.c", "if (clocked)\n\t\tfsleep",
                        "if (0)\n\t\tfsleep", "test_up_and_down"),
    "no-state-lock": ("core.c", "\tmutex_lock(&lcd->lock);\n\tif (!lcd->gone)",
                      "\tif (!lcd->gone)", "test_whole_images_never_mix",
                      ("\t}\n\tmutex_unlock(&lcd->lock);\n\n\treturn ret;\n}"
                       "\n\n/* An output", "\t}\n\treturn ret;\n}\n/*")),
    "no-bus-lock": ("bus.c", "\tspi_bus_lock(bus->spi->controller);\n", "",
                    "test_another_device_on_the_bus",
                    ("\tspi_bus_unlock(bus->spi->controller);\n", "")),
}


def _plant(name, tree):
    file, old, new, _, *more = MUTANTS[name]
    path = tree / DRIVER / file
    text = path.read_text()
    for old, new in ((old, new), *more):
        if text.count(old) != 1:
            raise Failure(f"{file} has {text.count(old)} of {old!r}, not 1")
        text = text.replace(old, new)
    path.write_text(text)


class _Quiet(Job):
    def say(self, *lines):
        pass


def hunt(job, name):
    """A mutant that fails to build, or only hangs, has not been caught."""
    trial = _Quiet(name)
    build = functools.partial(guest.modules, variant="-mutant",
                              change=functools.partial(_plant, name))
    for parallel in (False, True):
        if tests := suites.guest_tests(KERNEL, parallel, MUTANTS[name][3]):
            try:
                suites.in_guest(trial, KERNEL, parallel, tests, build)
            except Failure as failure:
                job.line(str(failure))
    caught = [test for test in trial.failed if test.startswith("tests.")]
    job.line(f"{'ok' if caught else 'not ok'} caught {' '.join(caught)}")
