"""The Java process, which starts at the first call and serves all later ones."""

from __future__ import annotations

import atexit
import base64
import contextlib
import os
import re
import shutil
import subprocess
import sys
import threading
import zlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from ._errors import JavaError

_BUNDLED = Path(__file__).with_name("java")
_HUGE_PAGES = "/sys/kernel/mm/transparent_hugepage"
_OPTIONS = ("PANELKIT_JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")
_OLDEST_JAVA = 17
_REMEDY = f"Install Java {_OLDEST_JAVA} or later, or set JAVA_HOME to its folder."


class Process:
    """One run of the Java program, and the pipes to it."""

    def __init__(self, quick: bool) -> None:
        """Unless it is `quick` it has the optimising compiler, and serves any call."""
        self._settings = _settings()
        self._program = _program()
        self._popen = subprocess.Popen(
            [self._program, *_arguments(quick)],
            bufsize=1 << 16,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=_environment(),
            # Ctrl-C at an idle prompt is not meant for Java.
            start_new_session=True,
            creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
        )
        assert self._popen.stdin and self._popen.stdout
        self._to, self._back = self._popen.stdin, self._popen.stdout

    def is_usable(self) -> bool:
        return self._popen.poll() is None and self._settings == _settings()

    def send(self, blocks: Iterable[bytes]) -> None:
        # If Java has ended, the next receive() says why.
        with contextlib.suppress(OSError):
            for block in blocks:
                self._to.write(len(block).to_bytes(4, "little", signed=True))
                self._to.write(block)
            self._to.flush()

    def receive(self) -> bytes:
        """Any line without the mark is noise, such as a log of Java's."""
        noise = []
        for line in self._back:
            _, mark, block = line.partition(b"<panelkit>")
            if mark and block.endswith(b"\n"):
                return base64.b64decode(block)
            noise.append(line[:1000])
        raise _explain_end(self._program, b"".join(noise))

    def stop(self) -> None:
        """Closing its input ends the process at any stage, and it then tidies up."""
        with contextlib.suppress(OSError):
            self._to.close()
        try:
            self._popen.wait(timeout=5)
        except subprocess.TimeoutExpired:
            self._popen.kill()
            self._popen.wait()
        self._back.close()

    def disown(self) -> None:
        """Lets go of the pipes in a forked child, where the process is the parent's."""
        with open(os.devnull, "r+b") as nothing:
            for stream in (self._to, self._back):
                if not stream.closed:
                    os.dup2(nothing.fileno(), stream.fileno(), inheritable=False)
        self._popen.returncode = 0


class _Keeper:
    """Lends the process to one thread at a time."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._process: Process | None = None
        # Another thread may have held their locks at the fork, so they stay open.
        self._inherited: list[Process] = []

    @contextlib.contextmanager
    def lend(self, quick: bool) -> Iterator[Process]:
        with self._lock:
            if self._process is None or not self._process.is_usable():
                self._stop()
                self._process = Process(quick)
            try:
                yield self._process
            except BaseException:
                # It is in the middle of a call, and of no more use.
                self._stop()
                raise

    def stop(self, wait: bool = True) -> None:
        """Without waiting, a process that is in use ends with Python itself."""
        if self._lock.acquire(blocking=wait):
            try:
                self._stop()
            finally:
                self._lock.release()

    def _stop(self) -> None:
        process, self._process = self._process, None
        if process is not None:
            process.stop()

    def after_fork(self) -> None:
        if self._process is not None:
            self._process.disown()
            self._inherited.append(self._process)
        self._lock, self._process = threading.Lock(), None


KEEPER = _Keeper()
atexit.register(KEEPER.stop, wait=False)
if sys.platform != "win32":
    os.register_at_fork(after_in_child=KEEPER.after_fork)


def clear_cache() -> None:
    """Ends Java, and deletes the archives of classes that make it start faster."""
    KEEPER.stop()
    for file in _cache().glob("*"):
        # Java makes them read-only, and Windows then refuses to delete them.
        file.chmod(0o600)
        file.unlink()


def _cache() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or "~/.cache", "panelkit").expanduser()


def _settings() -> list[str]:
    """A change in any of these takes a new process."""
    return [os.environ.get(name, "") for name in (*_OPTIONS, "JAVA_HOME")]


def _program() -> str:
    # Before Python 3.12, which() adds no extension to a name that has a folder.
    name = "java.exe" if sys.platform == "win32" else "java"
    home = os.environ.get("JAVA_HOME")
    name = os.path.join(home, "bin", name) if home else name
    found = shutil.which(name)
    if found is None:
        raise JavaError(f"Cannot find {name}. {_REMEDY}")
    return found


def _arguments(quick: bool) -> list[str]:
    given = [os.environ.get(name, "") for name in _OPTIONS]
    names_collector = any(re.search("Use.*GC", options) for options in given)
    files = ["common", "package", *(["quick"] if quick else [])]
    archive = _cache() / f"{zlib.crc32(os.fsencode(_BUNDLED)):08x}.jsa"
    return [
        *(f"@{_BUNDLED / name}.options" for name in files),
        f"-Dpanelkit.archive={archive}",
        *([f"-XX:SharedArchiveFile={archive}"] if os.path.exists(archive) else []),
        *(["-XX:+UseTransparentHugePages"] if os.path.isdir(_HUGE_PAGES) else []),
        *([] if names_collector else [f"@{_BUNDLED / 'collector.options'}"]),
        *given[0].split(),
        *("-cp", str(_BUNDLED / "panelkit.jar"), "dev.panelkit.cli.Bridge"),
    ]


def _environment() -> dict[str, str]:
    """Under an ASCII locale Java would garble other letters in file names."""
    settings = filter(None, map(os.environ.get, ("LC_ALL", "LC_CTYPE", "LANG")))
    is_ascii = next(settings, "C") in ("C", "POSIX")
    return {**os.environ, **({"LC_ALL": "C.UTF-8"} if is_ascii else {})}


def _explain_end(program: str, said: bytes) -> JavaError:
    about = subprocess.run([program, "-version"], capture_output=True)
    version = re.search(rb' version "(?:1\.)?(\d+)', about.stderr + about.stdout)
    if version and int(version[1]) < _OLDEST_JAVA:
        return JavaError(f"{program} is Java {int(version[1])}. {_REMEDY}")
    return JavaError(f"Java ended without an answer.\n{said.decode(errors='replace')}")
