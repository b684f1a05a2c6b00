"""A server, of our own or already running."""

from __future__ import annotations

import json
import os
import secrets
import ssl
import tempfile
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from functools import cached_property
from pathlib import Path

from faketenant import _process
from faketenant._control import Control, FakeTenantError
from faketenant._tenant import Seed, Tenant


class Server:
    """A running server. Closing it stops it only if `start` started it."""

    def __init__(self, url: str, admin_key: str | None = None, https_url: str | None = None) -> None:
        self.url = url.rstrip("/")
        self.admin_key = admin_key
        self._https_url = https_url
        self._control = Control(self.url, admin_key)
        self._cleanup = ExitStack()

    @classmethod
    def start(cls, executable: str | os.PathLike[str] | None = None, arguments: Sequence[str] = ()) -> Server:
        """Starts a jar or binary on free ports: by default FAKETENANT_EXECUTABLE, or the package's own."""
        with ExitStack() as cleanup:
            key = secrets.token_hex()
            folder = Path(cleanup.enter_context(tempfile.TemporaryDirectory(prefix="faketenant")))
            process, addresses = _process.start([*_process.command(executable), *arguments], key, folder)
            cleanup.callback(_process.stop, process)
            server = cls(addresses["http"], key, addresses["https"])
            server._cleanup = cleanup.pop_all()
            return server

    @classmethod
    def from_environment(cls) -> Server:
        """The server at FAKETENANT_URL, or else a new one."""
        url = os.environ.get("FAKETENANT_URL")
        if not url:
            return cls.start()
        return cls(url, os.environ.get("FAKETENANT_ADMIN_KEY"), os.environ.get("FAKETENANT_HTTPS_URL"))

    @property
    def https_url(self) -> str:
        self._https_url = self._https_url or self._control.call("GET", "/addresses").get("https")
        if not self._https_url:
            raise FakeTenantError("The server is behind a mapped port. Set FAKETENANT_HTTPS_URL.")
        return self._https_url

    @cached_property
    def ca_file(self) -> Path:
        """A file with the certificate of the server's CA."""
        file = Path(self._cleanup.enter_context(tempfile.TemporaryDirectory(prefix="faketenant")), "ca.pem")
        file.write_text(self._control.text("GET", "/ca.pem"))
        return file

    def ssl_context(self) -> ssl.SSLContext:
        """Trusts this server's CA and no other."""
        return ssl.create_default_context(cafile=self.ca_file)

    def create_tenant(self, seed: Seed = "") -> Tenant:
        """A new tenant, from a seed's text, its path, or its keys and values."""
        if isinstance(seed, Mapping):
            seed = json.dumps(dict(seed))
        body = seed.encode() if isinstance(seed, str) else Path(seed).read_bytes()
        return Tenant(self, self._control, json.loads(self._control.text("POST", "/tenants", body)))

    def close(self) -> None:
        self._cleanup.close()

    def __enter__(self) -> Server:  # noqa: PYI034
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
