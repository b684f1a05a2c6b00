"""The server as a child process."""

import json
import os
import subprocess
import time
from collections.abc import Sequence
from pathlib import Path

from faketenant._control import FakeTenantError

_BUNDLED = Path(__file__).parent / "bin" / "faketenant"


def command(executable: str | os.PathLike[str] | None) -> list[str]:
    path = Path(executable or os.environ.get("FAKETENANT_EXECUTABLE") or _BUNDLED).absolute()
    if not path.is_file():
        raise FakeTenantError(
            f"There is no {path}. Set FAKETENANT_EXECUTABLE to the jar or binary, or FAKETENANT_URL to a server."
        )
    home = os.environ.get("JAVA_HOME")
    java = str(Path(home, "bin", "java")) if home else "java"
    return [java, "-jar", str(path)] if path.suffix == ".jar" else [str(path)]


def start(words: Sequence[str], key: str, folder: Path) -> tuple[subprocess.Popen[bytes], dict[str, str]]:
    """The process and its addresses, once it is ready."""
    ready, log = folder / "ready.json", folder / "log"
    own = {"FAKETENANT_PORT": "0", "FAKETENANT_HTTPS_PORT": "0", "FAKETENANT_ADMIN_KEY": key}
    try:
        with log.open("wb") as output:
            process = subprocess.Popen(
                [*words, "--ready-file", str(ready)],
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                env={**os.environ, **own},
            )
    except OSError as error:
        raise FakeTenantError(f"Cannot run {words[0]}: {error}") from None
    deadline = time.monotonic() + 60
    while not ready.exists():
        if process.poll() is not None or time.monotonic() > deadline:
            stop(process)
            raise FakeTenantError(f"faketenant did not start: {log.read_text(errors='replace').strip()}")
        time.sleep(0.005)
    return process, json.loads(ready.read_text())


def stop(process: subprocess.Popen[bytes]) -> None:
    process.terminate()
    try:
        process.wait(10)
    except subprocess.TimeoutExpired:
        process.kill()
        process.wait()
