# SPDX-License-Identifier: GPL-2.0-only
"""Drive Debian's headless Chromium through its WebDriver server."""

import http.client
import json
import os
import re
import shutil

from tools.vm import apt

_FLAGS = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
          "--disable-background-networking", "--disable-component-update",
          "--disable-sync", "--no-proxy-server", "--window-size=1000,800"]


def request(port, method, path, body=None, headers=()):
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=300)
    try:
        connection.request(method, path, body, dict(headers))
        response = connection.getresponse()
        return response.status, response.read()
    finally:
        connection.close()


class Browser:
    def __init__(self, test):
        apt.install("chromium", "chromium-driver")
        self.test = test
        line = test.line_with(test.start("chromedriver", "--port=0"),
                              "started successfully")
        self.port = int(re.search(r"port (\d+)", line)[1])
        # As root, Chromium does not start with its sandbox.
        flags = [*_FLAGS, f"--user-data-dir={test.folder}/chromium",
                 *["--no-sandbox"] * (os.geteuid() == 0)]
        self.session = "/session"
        self.session += "/" + self.call("", capabilities={"alwaysMatch": {
            "goog:chromeOptions": {"binary": shutil.which("chromium"),
                                   "args": flags}}})["sessionId"]
        test.addCleanup(self.call, "", "DELETE")

    def call(self, path, method="POST", **body):
        status, answer = request(self.port, method, self.session + path,
                                 json.dumps(body) if body else None)
        self.test.assertEqual(status, 200, answer)
        return json.loads(answer)["value"]

    def open(self, url):
        self.call("/url", url=url)

    def evaluate(self, expression):
        return self.call("/execute/sync", script=f"return {expression}",
                         args=[])

    def mouse(self, selector, *actions):
        element = self.call("/element", using="css selector", value=selector)
        self.call("/actions", actions=[{
            "type": "pointer", "id": "mouse", "actions": [
                {"type": "pointerMove", "origin": element, "x": 0, "y": 0},
                *({"type": action, "button": 0} for action in actions)]}])

    def keyboard(self, key, *actions):
        self.call("/actions", actions=[{
            "type": "key", "id": "keyboard", "actions": [
                {"type": action, "value": key} for action in actions]}])
