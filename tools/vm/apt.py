# SPDX-License-Identifier: GPL-2.0-only
"""Debian packages: installed on the host, or unpacked for the guest."""

import functools
import os
import re
import shutil
import tempfile
from pathlib import Path

from .host import Failure, cached, locked, run, step

# The guest is Debian 12 on every host, so that all hosts test the same thing.
RELEASE = ("bookworm", "bookworm-security")
NEWEST = ("trixie-backports",)


def _as_root(*command: str) -> None:
    sudo = ["sudo"] if os.geteuid() else []
    if sudo and not shutil.which("sudo"):
        raise Failure(f"this needs root, or sudo: {' '.join(command)}")
    run(*sudo, "env", "DEBIAN_FRONTEND=noninteractive", *command)


@functools.cache
def _update_host() -> None:
    _as_root("apt-get", "update")


@functools.cache
def _check_host() -> None:
    run("sh", Path(__file__).with_name("check-host"))


def install(*packages: str) -> None:
    """Install those of the packages that the host lacks."""
    _check_host()
    with locked("apt/host"):
        listing = run("dpkg-query", "-Wf", "${db:Status-Status} ${Package}\n")
        present = re.findall(r"^installed (\S+)$", listing, re.M)
        missing = sorted(set(packages) - set(present))
        if not missing:
            return
        with step("installing " + " ".join(missing)):
            _update_host()
            _as_root("apt-get", "-o", "DPkg::Lock::Timeout=300", "install",
                     "-y", "--no-install-recommends", *missing)


def host_arch() -> str:
    return run("dpkg", "--print-architecture").strip()


def _mirrors(label: str) -> list[str]:
    """Find where the host's apt gets an archive, of whichever release."""
    uris = run("apt-get", "indextargets", "--format", "$(REPO_URI)",
               "Origin: Debian", f"Label: {label}").split()
    return [uri for uri in uris if "/" in uri and not uri.startswith("cdrom:")]


def mirror(suite: str) -> str:
    """Say where a suite is to be had. One mirror carries every release."""
    if not _mirrors("Debian"):
        with locked("apt/host"):
            _update_host()
    if not (main := _mirrors("Debian")):
        raise Failure("apt has no mirror of Debian among its sources")
    if not suite.endswith("-security"):
        return main[0]
    # A host that takes no security updates: they are usually next door.
    return [*_mirrors("Debian-Security"), main[0].rstrip("/") + "-security"][0]


class Archive:
    """Debian's archive for any architecture, apart from the host's apt."""

    def __init__(self, arch: str, suites: tuple[str, ...]) -> None:
        with locked(f"apt/{suites[0]}-{arch}") as state:
            (state / "lists/partial").mkdir(parents=True, exist_ok=True)
            (state / "empty").mkdir(exist_ok=True)
            (state / "status").touch()
            (state / "sources.list").write_text("".join(
                f"deb {mirror(suite)} {suite} main\n" for suite in suites))
            self._options = [f"-o{option}" for option in (
                f"APT::Architecture={arch}", f"APT::Architectures={arch}",
                f"Dir::State::lists={state}/lists", f"Dir::Cache={state}",
                f"Dir::State::status={state}/status",
                f"Dir::Etc::sourcelist={state}/sources.list",
                f"Dir::Etc::sourceparts={state}/empty",
                "Acquire::Retries=3", "Acquire::Languages=none")]
            run("apt-get", *self._options, "update", "--error-on=any")

    def names(self, prefix: str) -> set[str]:
        """Name the packages that begin so, and can be downloaded."""
        return set(run("apt-cache", *self._options, "pkgnames",
                       prefix).split())

    def dependency(self, package: str, prefix: str) -> str:
        """Name what a package depends on, by how that name begins."""
        listing = run("apt-cache", *self._options, "depends", package)
        found = re.search(rf"Depends: <?({prefix}[^\s>:]*)", listing)
        if not found:
            raise Failure(f"{package} depends on no {prefix}*")
        return found[1]

    def with_dependencies(self, *packages: str) -> list[str]:
        """Name all that apt would install for these on an empty system."""
        plan = run("apt-get", *self._options, "install", "--simulate",
                   "--no-install-recommends", *packages)
        return re.findall(r"^Inst (\S+)", plan, re.M)

    def unpack(self, target: Path, *packages: str) -> None:
        with tempfile.TemporaryDirectory(dir=target) as scratch:
            run("apt-get", *self._options, "download", *packages,
                cwd=Path(scratch))
            for deb in sorted(Path(scratch).glob("*.deb")):
                run("dpkg-deb", "-x", deb, target)


@functools.cache
def archive(arch: str = "arm64", suites: tuple[str, ...] = RELEASE) -> Archive:
    return Archive(arch, suites)


def unpacked(name: str, *packages: str) -> Path:
    """Return a folder with Debian 12's packages for this host's processor.

    That is for what a newer host lacks, or has in another version.
    """
    return cached(name, f"fetching {name} of Debian 12",
                  lambda root: archive(host_arch()).unpack(root, *packages),
                  " ".join(packages))
