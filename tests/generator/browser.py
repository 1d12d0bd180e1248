"""Headless Chromium, driven over a pipe: real keys, a real screen size, and no network."""

import base64
import json
import os
import select
import shutil
import subprocess
import sys
from contextlib import contextmanager
from itertools import count

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser"))), None)
USABLE = CHROMIUM is not None and sys.platform != "win32"
FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync --remote-debugging-pipe"
)
KEYS = {"Tab": (9, ""), "Enter": (13, "\r"), " ": (32, " "), "ArrowDown": (40, "")}


@contextmanager
def browser(profile):
    flags = [*FLAGS.split(), f"--user-data-dir={profile}", "about:blank"]
    flags += ["--no-sandbox"] if os.geteuid() == 0 else []  # it will not start as root without
    # Chromium reads its commands from descriptor 3 and answers on 4.
    command = ["sh", "-c", 'exec "$@" 3<&0 4>&1 </dev/null >/dev/null 2>&1', "sh", CHROMIUM, *flags]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        try:
            tab = Tab(process)
            yield tab
            tab.session = {}
            tab.call("Browser.close")
            process.wait(30)
        finally:
            process.kill()


class Tab:
    def __init__(self, process):
        self._process, self._ids, self._unread = process, count(1), ""
        self.session, self.events = {}, []
        self.call("Target.setDiscoverTargets", discover=True, filter=[{"type": "page"}])
        first = self._awaited("Target.targetCreated")["targetInfo"]["targetId"]
        self.session = self.call("Target.attachToTarget", targetId=first, flatten=True)
        for domain in ("Page", "Runtime", "Network"):
            self.call(f"{domain}.enable")
        self.call("Emulation.setFocusEmulationEnabled", enabled=True)

    def call(self, method, **params):
        message = {"id": next(self._ids), "method": method, "params": params, **self.session}
        self._process.stdin.write(f"{json.dumps(message)}\0".encode())
        self._process.stdin.flush()
        while (reply := self._receive()).get("id") != message["id"]:
            pass
        assert "error" not in reply, reply
        return reply["result"]

    def _receive(self):
        while "\0" not in self._unread:
            assert select.select([self._process.stdout], [], [], 60)[0], "Chromium is silent"
            chunk = os.read(self._process.stdout.fileno(), 1 << 20)
            assert chunk, "Chromium has gone"
            self._unread += chunk.decode("latin-1")
        message, _, self._unread = self._unread.partition("\0")
        self.events.append(json.loads(message.encode("latin-1")))
        return self.events[-1]

    def _awaited(self, method):
        while not self.heard(method):
            self._receive()
        return self.heard(method)[0]

    def heard(self, method):
        return [event["params"] for event in self.events if event.get("method") == method]

    def open(self, path, width=1100, height=800):
        size = {"width": width, "height": height, "deviceScaleFactor": 1, "mobile": width < 500}
        self.call("Emulation.setDeviceMetricsOverride", **size)
        self.events.clear()
        self.call("Page.navigate", url=path.as_uri())
        self._awaited("Page.loadEventFired")
        self.js("typeof started === 'undefined' || started")

    def js(self, expression):
        options = {"awaitPromise": True, "returnByValue": True}
        reply = self.call("Runtime.evaluate", expression=expression, **options)
        assert "exceptionDetails" not in reply, reply["exceptionDetails"]
        return reply["result"].get("value")

    def text(self, selector):
        return self.js(f"document.querySelector({selector!r}).innerText")

    def focus(self, selector):
        self.js(f"document.querySelector({selector!r}).focus()")

    def press(self, key):
        code, text = KEYS[key]
        for kind in ("keyDown", "keyUp"):
            pressed = {"key": key, "windowsVirtualKeyCode": code, "text": text}
            self.call("Input.dispatchKeyEvent", type=kind, **pressed)

    def type(self, text):
        """In place of what the box holds."""
        self.js("document.activeElement.select()")
        self.call("Input.insertText", text=text)

    def screenshot(self, path, **clip):
        options = {"clip": {"scale": 1, **clip}, "captureBeyondViewport": True} if clip else {}
        path.write_bytes(base64.b64decode(self.call("Page.captureScreenshot", **options)["data"]))
