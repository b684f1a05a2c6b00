"""The pytest plugin: one server for the run, and a tenant for each test."""

from collections.abc import Generator, Iterator
from contextlib import suppress
from typing import Any

import pytest

from faketenant import FakeTenantError, Seed, Server, Tenant

_MAX_REPORTED = 20
_SERVER = pytest.StashKey[Server | None]()
_TENANT = pytest.StashKey[Tenant]()


def pytest_configure(config: pytest.Config) -> None:
    config.addinivalue_line("markers", "faketenant(seed): the seed of the test's tenant, as text, a path or a dict.")


@pytest.hookimpl(optionalhook=True)
def pytest_configure_node(node: Any) -> None:
    """Under pytest-xdist the workers share the controller's server."""
    config: pytest.Config = node.config
    if _SERVER not in config.stash:
        config.stash[_SERVER] = None
        # A run may not use the fixture at all. A worker that does meets the same error, and reports it.
        with suppress(FakeTenantError):
            started = config.stash[_SERVER] = Server.from_environment()
            config.add_cleanup(started.close)
    server = config.stash[_SERVER]
    with suppress(FakeTenantError):
        if server:
            node.workerinput["faketenant"] = (server.url, server.admin_key, server.https_url)


@pytest.fixture(scope="session")
def faketenant_server(pytestconfig: pytest.Config) -> Iterator[Server]:
    """The run's server. Override it for one with other options."""
    shared = getattr(pytestconfig, "workerinput", {}).get("faketenant")
    with Server(*shared) if shared else Server.from_environment() as server:
        yield server


@pytest.fixture
def tenant_seed(request: pytest.FixtureRequest) -> Seed:
    """The seed of the nearest `faketenant` mark. Override it for a seed that is worked out."""
    mark = request.node.get_closest_marker("faketenant")
    seed: Seed = "" if mark is None else mark.args[0] if mark.args else mark.kwargs["seed"]
    return seed


@pytest.fixture
def tenant(request: pytest.FixtureRequest, faketenant_server: Server, tenant_seed: Seed) -> Iterator[Tenant]:
    """A new tenant, which is deleted after the test."""
    created = request.node.stash[_TENANT] = faketenant_server.create_tenant(tenant_seed)
    yield created
    created.close()


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item: pytest.Item) -> Generator[None, Any, None]:
    report: pytest.TestReport = (yield).get_result()
    if report.failed and _TENANT in item.stash:
        with suppress(FakeTenantError):
            lines = [_line(each) for each in item.stash[_TENANT].refused_requests()[-_MAX_REPORTED:]]
            if lines:
                report.sections.append((f"{item.stash[_TENANT].domain} refused these requests", "\n".join(lines)))


def _line(request: dict[str, Any]) -> str:
    caller = f" by {request['caller']}" if request["caller"] else ""
    return f"{request['status']} {request['method']} {request['path']}{caller}: {request.get('explanation', '')}"
