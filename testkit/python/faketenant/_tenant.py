"""One tenant: how to reach it, and its controls."""

from __future__ import annotations

import os
import ssl
from collections.abc import Mapping, Sequence
from datetime import datetime, timedelta
from pathlib import Path
from typing import TYPE_CHECKING, Any

from faketenant._control import Control, FakeTenantError

if TYPE_CHECKING:
    from faketenant._server import Server

AAD_GRAPH = "https://graph.windows.net"
MS_GRAPH = "https://graph.microsoft.com"

Seed = str | os.PathLike[str] | Mapping[str, object]


def _wire(fields: Mapping[str, object]) -> dict[str, object]:
    """With the control API's names and durations."""
    wire: dict[str, object] = {}
    for name, value in fields.items():
        first, *rest = name.split("_")
        plain = f"{round(value.total_seconds() * 1000)}ms" if isinstance(value, timedelta) else value
        wire[first + "".join(word.title() for word in rest)] = plain
    return wire


class Tenant:
    """Keyword arguments are the control API's fields in snake case. Closing a tenant deletes it."""

    def __init__(self, server: Server, control: Control, document: Mapping[str, Any]) -> None:
        self.server = server
        self.id: str = document["id"]
        self.domain: str = document["domain"]
        self.key: str = document["key"]
        self.admin_id: str = document["admin"]["id"]
        self.admin_user_name: str = document["admin"]["userPrincipalName"]
        self.admin_password: str = document["admin"]["password"]
        self.client_object_id: str = document["client"]["id"]
        self.client_id: str = document["client"]["clientId"]
        self.client_secret: str = document["client"]["clientSecret"]
        self._control = control
        self._clones: list[Tenant] = []

    @property
    def authority(self) -> str:
        return f"{self.server.https_url}/{self.id}"

    @property
    def ms_graph_url(self) -> str:
        return f"{self.server.https_url}/v1.0"

    @property
    def aad_graph_url(self) -> str:
        return f"{self.server.https_url}/{self.domain}"

    @property
    def ca_file(self) -> Path:
        return self.server.ca_file

    def ssl_context(self) -> ssl.SSLContext:
        return self.server.ssl_context()

    def environment(self) -> dict[str, str]:
        """The variables by which Azure's SDKs find this tenant's client, and trust the server alone."""
        trust = ("SSL_CERT_FILE", "REQUESTS_CA_BUNDLE", "CURL_CA_BUNDLE", "NODE_EXTRA_CA_CERTS")
        return {
            "AZURE_AUTHORITY_HOST": self.server.https_url,
            "AZURE_TENANT_ID": self.id,
            "AZURE_CLIENT_ID": self.client_id,
            "AZURE_CLIENT_SECRET": self.client_secret,
            **dict.fromkeys(trust, str(self.ca_file)),
        }

    def control(self, method: str, path: str, body: object = None) -> Any:
        """Any of the tenant's routes in the control API, such as `/assertions`."""
        return self._control.call(method, f"/tenants/{self.id}{path}", body)

    def app_token(self, resource: str = MS_GRAPH, client: str | None = None) -> str:
        return str(self.control("POST", "/tokens", {"resource": resource, "client": client})["access_token"])

    def user_token(self, user: str, resource: str = MS_GRAPH, scopes: Sequence[str] = (), mfa: bool = False) -> str:
        request = {"resource": resource, "user": user, "scopes": scopes, "mfa": mfa}
        return str(self.control("POST", "/tokens", request)["access_token"])

    def now(self) -> datetime:
        return datetime.fromisoformat(self.control("GET", "/clock")["now"].replace("Z", "+00:00"))

    def advance_clock(self, duration: timedelta | str) -> None:
        self.control("POST", "/clock", _wire({"advance": duration}))

    def freeze_clock(self) -> None:
        self.control("POST", "/clock", {"freeze": True})

    def resume_clock(self) -> None:
        self.control("POST", "/clock", {"freeze": False})

    def configure(self, **settings: object) -> None:
        self.control("PATCH", "/settings", _wire(settings))

    def add_fault(self, **rule: object) -> None:
        self.control("POST", "/faults", _wire(rule))

    def clear_faults(self) -> None:
        self.control("DELETE", "/faults")

    def add_stub(self, path: str, body: object = None, status: int = 200, method: str | None = None) -> None:
        self.control("POST", "/stubs", {"path": path, "body": body, "status": status, "method": method})

    def changes(self) -> list[dict[str, Any]]:
        return list(self.control("GET", "/changes")["value"])

    def least_privilege(self) -> list[dict[str, Any]]:
        return list(self.control("GET", "/permissions")["value"])

    def requests(self) -> list[dict[str, Any]]:
        return list(self.control("GET", "/requests")["value"])

    def refused_requests(self) -> list[dict[str, Any]]:
        return [each for each in self.requests() if not 0 < each["status"] < 400]

    def reset(self) -> None:
        self.control("POST", "/reset")

    def export(self) -> dict[str, Any]:
        return dict(self.control("GET", "/export"))

    def clone(self) -> Tenant:
        """A new tenant with the same objects. It is deleted, at the latest, when this one is."""
        self._clones.append(Tenant(self.server, self._control, self.control("POST", "/clone")))
        return self._clones[-1]

    def close(self) -> None:
        for clone in self._clones:
            clone.close()
        try:
            self.control("DELETE", "")
        except FakeTenantError as error:
            if error.status != 404:
                raise

    def __repr__(self) -> str:
        return f"Tenant({self.domain})"
