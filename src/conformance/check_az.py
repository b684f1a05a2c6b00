"""The Azure CLI: five ways to log in, every `az ad` command, and `az rest`."""

import json
import os
import shlex
from datetime import datetime
from pathlib import Path
from typing import Any

from harness import (
    ADMIN,
    ADMIN_PASSWORD,
    CLIENT,
    DOMAIN,
    GRAPH_APP,
    HELPDESK,
    PASSWORD,
    RBAC,
    ROOT,
    SECRET,
    TENANT,
    CommandLine,
    control,
    each,
    graph,
    new_user,
    run,
)

USER_READ = "e1fe6dd8-ba31-4d61-89e7-88639da4683d"
USER_READ_ALL = "df021288-bdef-4463-88db-98f22de89214"
LIST_COMMANDS = """
from azure.cli.core import get_default_cli
cli = get_default_cli()
loader = cli.commands_loader_cls(cli)
cli.invocation = cli.invocation_cls(cli_ctx=cli, commands_loader_cls=cli.commands_loader_cls,
                                    parser_cls=cli.parser_cls, help_cls=cli.help_cls)
print(*(name for name in loader.load_command_table(["ad"]) if name.startswith("ad ")), sep="\\n")
"""

az = CommandLine("Azure CLI", "az")


def go_offline() -> None:
    """The CLI has no switch for its update check, and skips it when it has just made one."""
    os.environ.update(
        AZURE_CORE_COLLECT_TELEMETRY="no", AZURE_CORE_SURVEY_MESSAGE="no", AZURE_EXTENSION_USE_DYNAMIC_INSTALL="no"
    )
    version = {"local": "2.91.0"}
    checked = {"versions": {"azure-cli": version, "core": version}, "update_time": f"{datetime.now():%F %T.%f}"}
    for folder in (Path.home() / ".azure", Path("az-home")):
        folder.mkdir()
        (folder / "versionCheck.json").write_text(json.dumps(checked))


def ids(items: list[dict[str, Any]]) -> list[str]:
    return [item["id"] for item in items]


def logins() -> None:
    az(f"login --service-principal -u {CLIENT} -p={SECRET} --tenant {TENANT}", lambda out: out[0]["tenantId"] == TENANT)
    made = az(
        "ad sp create-for-rbac --name by-certificate --create-cert",
        lambda out: graph(f"/applications(appId='{out['appId']}')")["keyCredentials"],
    )
    az(
        f"login --service-principal -u {made['appId']} --certificate {made['fileWithCertAndPrivateKey']} --tenant {DOMAIN}",
        lambda out: out[0]["user"]["name"] == made["appId"],
    )
    trust = {"issuer": "https://ci.example", "subject": "main"}
    graph(
        f"/applications(appId='{CLIENT}')/federatedIdentityCredentials",
        "POST",
        {"name": "main", "audiences": ["api://AzureADTokenExchange"], **trust},
    )
    token = control("POST", "/assertions", trust)["assertion"]
    az(
        f"login --service-principal -u {CLIENT} --federated-token {token} --tenant {TENANT} --allow-no-subscriptions",
        lambda out: out[0]["user"]["name"] == CLIENT,
    )
    az.sign_in_device("login --use-device-code", lambda _: ADMIN in run(["az", "account", "show"]))
    az("account clear", lambda _: json.loads(run(["az", "account", "list"])) == [])
    az(f"login -u {ADMIN} -p {ADMIN_PASSWORD}", lambda out: out[0]["user"]["name"] == ADMIN)
    az("account get-access-token --resource-type ms-graph", lambda out: out["tenant"] == TENANT)


def users_and_groups() -> None:
    name = f"ada@{DOMAIN}"
    ada = az(
        f"ad user create --display-name Ada --user-principal-name {name} --password {PASSWORD}",
        lambda out: graph(f"/users/{name}")["id"] == out["id"],
    )["id"]
    az(f"ad user show --id {name}", lambda out: out["id"] == ada)
    az(
        f"ad user update --id {ada} --display-name Lovelace --password {PASSWORD}x",
        lambda _: graph(f"/users/{ada}")["displayName"] == "Lovelace",
    )
    az("ad user list --display-name Love", lambda out: ids(out) == [ada])
    az("ad signed-in-user show", lambda out: out["userPrincipalName"] == ADMIN)
    outer = az("ad group create --display-name Staff --mail-nickname staff", lambda out: graph(f"/groups/{out['id']}"))[
        "id"
    ]
    inner = az(
        "ad group create --display-name Interns --mail-nickname interns --description New",
        lambda out: graph(f"/groups/{out['id']}")["description"] == "New",
    )["id"]
    az("ad group show --group Staff", lambda out: out["id"] == outer)
    az("ad group list --display-name Int", lambda out: ids(out) == [inner])
    az(f"ad group member add --group Interns --member-id {ada}", lambda _: each(f"/groups/{inner}/members") == [ada])
    az(f"ad group member add --group Staff --member-id {inner}", lambda _: each(f"/groups/{outer}/members") == [inner])
    az("ad group member list --group Interns", lambda out: ids(out) == [ada])
    az(f"ad group member check --group Staff --member-id {ada}", lambda out: out["value"] is True)
    az("ad group get-member-groups --group Interns", lambda out: out == [outer])
    az(f"ad user get-member-groups --id {ada}", lambda out: set(ids(out)) == {inner, outer})
    az(f"ad group member remove --group Interns --member-id {ada}", lambda _: not each(f"/groups/{inner}/members"))
    admin = graph(f"/users/{ADMIN}")["id"]
    for owner in (admin, ada):
        az(
            f"ad group owner add --group Staff --owner-object-id {owner}",
            lambda _: owner in each(f"/groups/{outer}/owners"),  # noqa: B023
        )
    az("ad group owner list --group Staff", lambda out: set(ids(out)) == {admin, ada})
    az("ad signed-in-user list-owned-objects --type group", lambda out: outer in ids(out))
    az(
        f"ad group owner remove --group Staff --owner-object-id {ada}",
        lambda _: each(f"/groups/{outer}/owners") == [admin],
    )
    az("ad group delete --group Staff", lambda _: graph(f"/groups/{outer}") is None)
    az(f"ad user delete --id {name}", lambda _: graph(f"/users/{ada}") is None)


def credentials(noun: str, app_id: str, path: str) -> None:
    az(
        f"ad {noun} credential reset --id {app_id} --append",
        lambda out: out["password"].startswith(graph(path)["passwordCredentials"][0]["hint"]),
    )
    listed = az(f"ad {noun} credential list --id {app_id}", lambda out: len(out) == 1)
    az(
        f"ad {noun} credential delete --id {app_id} --key-id {listed[0]['keyId']}",
        lambda _: not graph(path)["passwordCredentials"],
    )
    az(f"ad {noun} credential reset --id {app_id} --create-cert", lambda _: len(graph(path)["keyCredentials"]) == 1)
    listed = az(f"ad {noun} credential list --id {app_id} --cert", lambda out: len(out) == 1)
    az(
        f"ad {noun} credential delete --id {app_id} --cert --key-id {listed[0]['keyId']}",
        lambda _: not graph(path)["keyCredentials"],
    )


def permissions(app_id: str, application: str, principal: str) -> None:
    target = f"--id {app_id} --api {GRAPH_APP}"
    az(
        f"ad app permission add {target} --api-permissions {USER_READ}=Scope {USER_READ_ALL}=Role",
        lambda _: graph(application)["requiredResourceAccess"],
    )
    az(f"ad app permission list --id {app_id}", lambda out: len(out[0]["resourceAccess"]) == 2)
    az(
        f"ad app permission grant {target} --scope Group.Read.All",
        lambda _: each(f"{principal}/oauth2PermissionGrants", "scope") == ["Group.Read.All"],
    )
    az(
        f"ad app permission list-grants --id {app_id} --show-resource-name",
        lambda out: out[0]["resourceDisplayName"] == "Microsoft Graph",
    )
    az(
        f"ad app permission admin-consent --id {app_id}",
        lambda _: each(f"{principal}/appRoleAssignments", "appRoleId") == [USER_READ_ALL],
    )
    az(f"ad app permission delete {target}", lambda _: not graph(application)["requiredResourceAccess"])


def federation(app_id: str, application: str) -> None:
    path = f"{application}/federatedIdentityCredentials"
    wanted = {
        "name": "main",
        "issuer": "https://ci.example",
        "subject": "one",
        "audiences": ["api://AzureADTokenExchange"],
    }
    named = f"--id {app_id} --federated-credential-id main"
    az(
        f"ad app federated-credential create --id {app_id} --parameters '{json.dumps(wanted)}'",
        lambda _: each(path, "subject") == ["one"],
    )
    az(f"ad app federated-credential list --id {app_id}", lambda out: ids(out) == each(path))
    az(
        f"ad app federated-credential update {named} --parameters '{json.dumps({**wanted, 'subject': 'two'})}'",
        lambda _: each(path, "subject") == ["two"],
    )
    az(f"ad app federated-credential show {named}", lambda out: out["subject"] == "two")
    az(f"ad app federated-credential delete {named}", lambda _: not each(path))


def applications() -> None:
    made = az(
        "ad app create --display-name ferry --web-redirect-uris https://localhost/back",
        lambda out: graph(f"/applications/{out['id']}"),
    )
    app_id, application = made["appId"], f"/applications/{made['id']}"
    az(f"ad app show --id {app_id}", lambda out: out["web"]["redirectUris"] == ["https://localhost/back"])
    az("ad app list --display-name ferry", lambda out: ids(out) == [made["id"]])
    az(
        f"ad app update --id {app_id} --identifier-uris api://{app_id} --set notes=kept",
        lambda _: graph(application)["notes"] == "kept",
    )
    owner = new_user("owner")
    az(f"ad app owner add --id {app_id} --owner-object-id {owner}", lambda _: owner in each(f"{application}/owners"))
    az(f"ad app owner list --id {app_id}", lambda out: owner in ids(out))
    az(
        f"ad app owner remove --id {app_id} --owner-object-id {owner}",
        lambda _: owner not in each(f"{application}/owners"),
    )
    own = az(f"ad sp create --id {app_id}", lambda out: graph(f"/servicePrincipals/{out['id']}")["appId"] == app_id)[
        "id"
    ]
    principal = f"/servicePrincipals/{own}"
    az(f"ad sp show --id {GRAPH_APP}", lambda out: USER_READ in ids(out["oauth2PermissionScopes"]))
    az("ad sp list --display-name ferry", lambda out: ids(out) == [own])
    az(
        f"ad sp update --id {app_id} --set appRoleAssignmentRequired=true",
        lambda _: graph(principal)["appRoleAssignmentRequired"],
    )
    graph(f"{principal}/owners/$ref", "POST", {"@odata.id": f"https://graph.microsoft.com/v1.0/users/{owner}"})
    az(f"ad sp owner list --id {app_id}", lambda out: owner in ids(out))
    credentials("app", app_id, application)
    credentials("sp", app_id, principal)
    permissions(app_id, application, principal)
    federation(app_id, application)
    az(f"ad sp delete --id {app_id}", lambda _: graph(principal) is None)
    az(f"ad app delete --id {app_id}", lambda _: graph(application) is None)


def rest(method: str, path: str, body: object = None) -> str:
    given = "" if body is None else f" --body {shlex.quote(json.dumps(body))}"
    return f"rest --method {method} --url 'https://graph.microsoft.com/v1.0{path}'{given}"


def roles() -> None:
    bob = new_user("bob")
    link = {"@odata.id": f"https://graph.microsoft.com/v1.0/directoryObjects/{bob}"}
    role = az(
        rest("post", "/directoryRoles", {"roleTemplateId": HELPDESK}),
        lambda _: HELPDESK in each("/directoryRoles", "roleTemplateId"),
    )["id"]
    az(
        rest("post", f"/directoryRoles/{role}/members/$ref", link),
        lambda _: each(f"/directoryRoles/{role}/members") == [bob],
    )
    az(
        rest("delete", f"/directoryRoles/{role}/members/{bob}/$ref"),
        lambda _: not each(f"/directoryRoles/{role}/members"),
    )
    unit = az(
        rest("post", "/directory/administrativeUnits", {"displayName": "West"}),
        lambda _: each("/administrativeUnits", "displayName") == ["West"],
    )["id"]
    az(
        rest("post", f"/directory/administrativeUnits/{unit}/members/$ref", link),
        lambda _: each(f"/administrativeUnits/{unit}/members") == [bob],
    )
    grant = {"principalId": bob, "roleDefinitionId": HELPDESK, "directoryScopeId": f"/administrativeUnits/{unit}"}
    az(
        rest("post", f"{RBAC}/roleAssignments", grant),
        lambda _: len(each(f"/administrativeUnits/{unit}/scopedRoleMembers")) == 1,
    )
    # The CLI's own client has no scope for PIM, here as at Microsoft, so an application does this.
    az(
        f"login --service-principal -u {CLIENT} -p={SECRET} --tenant {TENANT}",
        lambda out: out[0]["user"]["name"] == CLIENT,
    )
    request = {
        **grant,
        "action": "adminAssign",
        "directoryScopeId": "/",
        "justification": "Rota",
        "scheduleInfo": {"expiration": {"type": "afterDuration", "duration": "P30D"}},
    }
    az(
        rest("post", f"{RBAC}/roleEligibilityScheduleRequests", request),
        lambda _: each(f"{RBAC}/roleEligibilitySchedules", "principalId") == [bob],
    )
    az(rest("get", f"{RBAC}/roleEligibilityScheduleInstances"), lambda out: out["value"][0]["principalId"] == bob)


go_offline()
logins()
users_and_groups()
applications()
roles()
az.covers(run([str(ROOT / "target/conformance/az/bin/python"), "-c", LIST_COMMANDS]).splitlines(), "")
az.recipes("sh az")
az.finish()
