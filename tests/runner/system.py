# SPDX-License-Identifier: GPL-2.0-only
"""Run tests/system in a guest that boots Debian's systemd, udev and logind.

It has what "make tools-install" installs, and the sample, built. Only the
stock kernels can boot it.
"""

import re
import shutil
import sys
import tempfile
from pathlib import Path

from tests import report
from tests.runner import suites, tree
from tools.vm import apt, guest, kernels
from tools.vm.host import TOP, run
from tools.vm.qemu import Machine

# systemd is the first process, and the guest's usual /init is a service.
_FILES = {
    "boot": """#!/bin/busybox sh
/bin/busybox mkdir -p /proc /sys /dev /run /tmp /sbin /usr/sbin /var/tmp
/bin/busybox --install -s
chmod 755 /
exec /lib/systemd/systemd
""",
    "etc/systemd/system/tests.service": """[Service]
ExecStart=/init
WorkingDirectory=/
StandardOutput=file:/dev/console
""",
    # logind needs a message bus, and the guest has no /usr/share.
    "usr/share/dbus-1/system.conf": """<busconfig><type>system</type>
<listen>unix:path=/run/dbus/system_bus_socket</listen>
<policy context="default">
<allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/>
</policy></busconfig>
""",
    "etc/os-release": "ID=debian\n",
    "etc/machine-id": f"{1:032x}\n",
    "etc/passwd": "root:x:0:0::/:/bin/sh\nnobody:x:65534:65534::/:/bin/sh\n",
    "etc/group": "root:x:0:\nnogroup:x:65534:\n",
}
_OPTIONS = ("rdinit=/boot systemd.unit=tests.service systemd.show_status=0 "
            "systemd.mask=systemd-udev-trigger.service "
            "systemd.mask=systemd-hwdb-update.service")


def _sample(scratch):
    native = apt.host_arch() == "arm64"
    apt.install("libc6-dev" if native else "libc6-dev-arm64-cross")
    folder = shutil.copytree(TOP / "samples/climate", scratch / "climate")
    run("make", "-B", "CC=aarch64-linux-gnu-gcc-12", "LDFLAGS=-static",
        cwd=folder)
    return folder


def boot(job, name, pattern=""):
    apt.install("device-tree-compiler")
    kernel = kernels.get(name)
    modules = suites.modules_in("system")
    tests = [test.id() for test in report.load(modules)
             if re.search(pattern, test.id())]
    script = (f"modprobe -qa {' '.join(kernels.MODULES)}\n"
              "modprobe -a bu9xsim bu9xlcd || exit\n"
              "/usr/local/share/bu9xlcd/activate || exit\n"
              "systemctl start systemd-logind || exit\n"
              f"python3.11 -m tests.report {' '.join(tests)}\n")
    board = tree.benches(tree.boards_of(modules)) + "".join(
        getattr(sys.modules[module], "TREE", "") for module in modules)
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        run("make", "tools-install", f"DESTDIR={scratch}", cwd=TOP)
        files = {"usr/local": scratch / "usr/local",
                 "tests": suites.python_files(scratch, "system"),
                 "samples/climate": _sample(scratch),
                 "Documentation/user": TOP / "Documentation/user"}
        for path, text in _FILES.items():
            files[path] = scratch / Path(path).name
            files[path].write_text(text)
        files["boot"].chmod(0o755)
        Machine(kernel, script, board, guest.modules(kernel, scratch), files,
                "system", True, _OPTIONS).run(job.line, 1800)
    job.expect(tests)
