# SPDX-License-Identifier: GPL-2.0-only
"""Run the KUnit suites: built in under the kernel's kunit.py, or as a module.
"""

import re
import sys
import tempfile
from pathlib import Path

from tools.vm import apt, guest, kernels
from tools.vm.host import JOBS, TOP, Failure, locked, run, step
from tools.vm.qemu import Machine

PROJECT = "drivers/bu9xlcd"


def graft_project(tree, copy):
    """Like kernels.graft(), with the whole project in one folder."""
    kernels.make_room(tree, copy, PROJECT, "obj-y")
    guest.copy_sources(copy / PROJECT)
    run("rsync", "-c", TOP / "Kconfig", TOP / "Makefile", copy / PROJECT)


def built_in(job, series="6.12"):
    apt.install("gcc", "libc6-dev", "make", "bc", "bison", "flex", "rsync")
    if apt.host_arch() == "amd64":
        # User Mode Linux warns at boot unless its PCI bus has some device ID.
        machine = "--kconfig_add=CONFIG_UML_PCI_OVER_VIRTIO_DEVICE_ID=1234"
    else:
        apt.install("qemu-system-arm")
        machine = "--arch=arm64"
    source = kernels.source(series)
    with locked(f"kunit-{series}") as root:
        tree, log = root / "linux", root / "build/test.log"
        graft_project(source, tree)
        log.unlink(missing_ok=True)
        try:
            with step(f"running kunit.py on Linux {series}"):
                run(sys.executable, "tools/testing/kunit/kunit.py", "run",
                    f"--kunitconfig={PROJECT}/kunit", machine,
                    f"--build_dir={log.parent}", f"--jobs={JOBS}", cwd=tree)
        finally:
            text = log.read_text(errors="replace") if log.exists() else ""
            _read_ktap(job, [f"kunit:{line}" for line in text.splitlines()])
    faults = (TOP / "tools/vm/kernel-faults").read_text().strip()
    if fault := re.search(faults, text):
        raise Failure(text[max(fault.start() - 400, 0):][:8000])


def as_module(job, name, build=guest.modules, finally_=""):
    kernel = kernels.get(name)
    lines = []
    script = ("modprobe bu9xlcd-test || exit\n"
              f"dmesg | sed 's/^[^]]*] /kunit:/'\n{finally_}")
    with tempfile.TemporaryDirectory() as scratch:
        try:
            Machine(kernel, script, "", build(kernel, Path(scratch)),
                    kernel_options="kunit.enable=1 kunit.autorun=1").run(
                        lines.append, 600)
        finally:
            _read_ktap(job, lines)


def _read_ktap(job, lines):
    """Count the cases, which are indented once, and check the suites' plans.
    """
    suite, planned = None, 0
    for line in lines:
        text = line.removeprefix("kunit:")
        if found := re.match(r" {4}# Subtest: (\S+)", text):
            suite = found[1]
        elif found := re.match(r" {4}1\.\.(\d+)", text):
            planned += int(found[1])
        elif found := re.match(r" {4}(not )?ok \d+ (?:- )?(\S+)", text):
            failed = found[1] or "# SKIP" in text
            job.line(f"{'not ok' if failed else 'ok'} {suite}.{found[2]}")
            planned -= 1
        elif text == line or (suite and not text.lstrip().startswith("ok ")):
            job.line(text if text == line else f"# {text}")
    if planned:
        job.line(f"not ok {planned}-planned-cases-did-not-run")
    if not job.passed + job.failed:
        job.line("not ok no-case-ran")
