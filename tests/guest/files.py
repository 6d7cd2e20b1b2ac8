# SPDX-License-Identifier: GPL-2.0-only
"""sysfs and debugfs files, with one system call for each value."""

import os


def read_bytes(path):
    fd = os.open(path, os.O_RDONLY)
    try:
        data = b""
        while chunk := os.read(fd, 8192):
            data += chunk
        return data
    finally:
        os.close(fd)


def read(path):
    return read_bytes(path).decode().removesuffix("\n")


def write(path, value):
    data = value if isinstance(value, bytes) else f"{value}\n".encode()
    fd = os.open(path, os.O_WRONLY)
    try:
        written = os.write(fd, data)
    finally:
        os.close(fd)
    assert written == len(data), f"{path} took {written} of {len(data)} bytes"


class Descriptor:
    fd = None

    def __init__(self, path, flags):
        self.fd = os.open(path, flags)

    def close(self):
        if self.fd is not None:
            os.close(self.fd)
            self.fd = None

    __del__ = close


class Folder:
    """folder["file"] reads, folder["file"] = value writes."""

    def __init__(self, path):
        self.path = path

    def __getitem__(self, name):
        return read(f"{self.path}/{name}")

    def __setitem__(self, name, value):
        write(f"{self.path}/{name}", value)

    def __truediv__(self, name):
        return Folder(f"{self.path}/{name}")

    def __contains__(self, name):
        return os.path.exists(f"{self.path}/{name}")

    def names(self, prefix=""):
        return sorted(name for name in os.listdir(self.path)
                      if name.startswith(prefix))

    def only(self, prefix=""):
        [name] = self.names(prefix)
        return name
