"""Calls to a server's control API."""

import json
import urllib.error
import urllib.request
from dataclasses import dataclass, field
from typing import Any

# A proxy in the environment is for the code under test, not for these calls.
_OPENER = urllib.request.build_opener(urllib.request.ProxyHandler({}))


class FakeTenantError(Exception):
    """The server could not be started or reached, or it refused a control."""

    def __init__(self, message: str, status: int | None = None) -> None:
        super().__init__(message)
        self.status = status


@dataclass(frozen=True)
class Control:
    url: str
    key: str | None = field(repr=False)

    def text(self, method: str, path: str, body: bytes | None = None) -> str:
        headers = {"Authorization": f"Bearer {self.key}"} if self.key else {}
        try:
            request = urllib.request.Request(f"{self.url}/_fake{path}", body, headers, method=method)
            with _OPENER.open(request, timeout=120) as response:
                return str(response.read().decode())
        except urllib.error.HTTPError as error:
            ours = error.headers.get_content_type() == "application/problem+json"
            raise FakeTenantError(json.load(error)["detail"] if ours else f"{self.url}: {error}", error.code) from None
        except (OSError, ValueError) as error:
            raise FakeTenantError(f"faketenant does not answer at {self.url}: {error}") from None

    def call(self, method: str, path: str, body: object = None) -> Any:
        return json.loads(self.text(method, path, None if body is None else json.dumps(body).encode()) or "null")
