import json
import urllib.error
import urllib.request
from datetime import timedelta
from pathlib import Path
from typing import Any

import pytest

from faketenant import FakeTenantError, Server, Tenant

pytest_plugins = ["pytester"]


def graph(tenant: Tenant, path: str, body: object = None, token: str = "") -> tuple[int, Any]:
    headers = {"Authorization": f"Bearer {token or tenant.app_token()}", "Content-Type": "application/json"}
    request = urllib.request.Request(tenant.ms_graph_url + path, json.dumps(body).encode() if body else None, headers)
    try:
        with urllib.request.urlopen(request, context=tenant.ssl_context()) as response:
            return response.status, json.load(response)
    except urllib.error.HTTPError as error:
        return error.code, json.load(error)


@pytest.mark.faketenant(seed={"users": [{"userPrincipalName": "ada"}]})
def test_a_seeded_tenant_over_https(tenant: Tenant) -> None:
    assert graph(tenant, "/me", token=tenant.user_token("ada"))[1]["userPrincipalName"] == f"ada@{tenant.domain}"
    graph(tenant, "/applications", {"displayName": "ferry"})
    assert [(each["change"], each["name"]) for each in tenant.changes()] == [("added", "ferry")]
    assert "User.Read" in tenant.least_privilege()[0]["leastPermissions"]
    assert len(tenant.clone().export()["applications"]) == 2
    tenant.reset()
    assert tenant.changes() == []


def test_the_clock_faults_and_stubs(tenant: Tenant) -> None:
    tenant.freeze_clock()
    before = tenant.now()
    tenant.advance_clock(timedelta(hours=2))
    assert tenant.now() - before == timedelta(hours=2)
    tenant.add_fault(status=429, retry_after=timedelta(seconds=2), times=1)
    tenant.add_stub("/teams/*", {"displayName": "Desk"})
    assert [graph(tenant, "/teams/1")[0] for _ in range(2)] == [429, 200]
    assert [each["status"] for each in tenant.refused_requests()] == [429]
    with pytest.raises(FakeTenantError, match="pageSize"):
        tenant.configure(page_size=0)


def test_a_seed_file_and_a_wrong_seed(faketenant_server: Server, tmp_path: Path) -> None:
    (tmp_path / "seed.yaml").write_text("displayName: Zoë", encoding="utf-16")
    assert faketenant_server.create_tenant(tmp_path / "seed.yaml").export()["displayName"] == "Zoë"
    with pytest.raises(FakeTenantError, match="The nearest is 'users'"):
        faketenant_server.create_tenant("usres: []")


def test_a_running_server_is_used_and_left_running(tenant: Tenant, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("FAKETENANT_URL", tenant.server.url)
    monkeypatch.setenv("FAKETENANT_ADMIN_KEY", tenant.server.admin_key or "")
    with Server.from_environment() as server:
        assert server.https_url == tenant.server.https_url
    assert graph(tenant, "/users")[0] == 200


def test_workers_share_a_server_and_a_failure_shows_its_refusals(pytester: pytest.Pytester) -> None:
    pytester.makepyfile("""
        import pytest, urllib.request

        @pytest.mark.parametrize("number", range(4))
        def test_fails(tenant, number):
            open(f"{number}.url", "w").write(tenant.server.url)
            headers = {"Authorization": "Bearer " + tenant.app_token()}
            urllib.request.urlopen(urllib.request.Request(tenant.server.url + "/v1.0/users/nobody", None, headers))
    """)
    result = pytester.runpytest_subprocess("-n", "2")
    result.assert_outcomes(failed=4)
    result.stdout.fnmatch_lines(["*refused these requests*", "404 GET /users/nobody by faketenant client*"])
    (url,) = {file.read_text() for file in pytester.path.glob("*.url")}
    with pytest.raises(FakeTenantError, match="does not answer"):
        Server(url).create_tenant()
