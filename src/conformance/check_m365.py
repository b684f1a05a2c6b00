"""CLI for Microsoft 365: its `entra` commands on roles, PIM, units, users, groups, applications and grants."""

import json
import os
from collections.abc import Callable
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
)

AREAS = (
    "role",
    "resourcenamespace",
    "pim",
    "administrativeunit",
    "user",
    "group ",
    "m365group",
    "app",
    "enterpriseapp",
    "oauth2grant",
)

m365 = CommandLine("CLI for Microsoft 365", "m365")


def go_offline() -> None:
    os.environ["CLIMICROSOFT365_NOUPDATE"] = "1"
    folder = Path.home() / ".config/configstore"
    folder.mkdir(parents=True)
    settings = {"disableTelemetry": True, "prompt": False, "autoOpenLinksInBrowser": False, "showSpinner": False}
    (folder / "cli-m365-config.json").write_text(json.dumps(settings))


def entra(line: str, holds: Callable[[Any], object]) -> Any:
    return m365("entra " + line, holds)


def ids(items: list[dict[str, Any]]) -> list[str]:
    return [item["id"] for item in items]


def users() -> None:
    name = f"ada@{DOMAIN}"
    boss = new_user("boss")
    ada = entra(
        f"user add --displayName Ada --userName {name} --password {PASSWORD} --managerUserId {boss}",
        lambda _: graph(f"/users/{name}/manager")["id"] == boss,
    )["id"]
    entra(f"user get --userName {name} --withManager", lambda out: out["manager"]["id"] == boss)
    entra(
        f"user set --id {ada} --jobTitle Analyst --removeManager",
        lambda _: graph(f"/users/{ada}")["jobTitle"] == "Analyst",
    )
    entra("user list --type Member", lambda out: ada in ids(out))
    entra(f"user license list --userId {ada}", lambda out: out[0]["skuPartNumber"] == "AAD_PREMIUM_P2")
    sku = each(f"/users/{ada}/licenseDetails", "skuId")[0]
    entra(
        f"user license remove --userId {ada} --ids {sku} --force",
        lambda _: not each(f"/users/{ada}/licenseDetails", "skuId"),
    )
    entra(
        f"user set --id {ada} --usageLocation NO",
        lambda _: graph(f"/users/{ada}?$select=usageLocation")["usageLocation"] == "NO",
    )
    entra(
        f"user license add --userId {ada} --ids {sku}", lambda _: each(f"/users/{ada}/licenseDetails", "skuId") == [sku]
    )
    entra("user registrationdetails list", lambda out: ada in ids(out))
    entra("user signin list", lambda out: any(entry["userPrincipalName"].startswith("admin@") for entry in out))
    entra(
        f"user session revoke --userName {name} --force",
        lambda _: any(
            "StsRefresh" in activity for activity in each("/auditLogs/directoryAudits", "activityDisplayName")
        ),
    )
    entra(
        "user guest add --emailAddress guest@partner.example",
        lambda out: graph(f"/users/{out['invitedUser']['id']}")["userType"] == "Guest",
    )
    entra(f"user remove --id {ada} --force", lambda _: graph(f"/users/{ada}") is None)
    entra("user recyclebinitem list", lambda out: ids(out) == [ada])
    entra(f"user recyclebinitem restore --id {ada}", lambda _: graph(f"/users/{ada}"))
    for user in (ada, boss):
        graph(f"/users/{user}", "DELETE")
    entra(f"user recyclebinitem remove --id {ada} --force", lambda _: graph(f"/directory/deletedItems/{ada}") is None)
    entra("user recyclebinitem clear --force", lambda _: graph(f"/directory/deletedItems/{boss}") is None)


def groups(bob: str, eve: str) -> None:
    group = entra(
        f"group add --displayName Staff --type security --ownerIds {bob} --memberUserNames bob@{DOMAIN}",
        lambda out: each(f"/groups/{out['id']}/members") == [bob],
    )["id"]
    path = f"/groups/{group}"
    entra("group get --displayName Staff", lambda out: out["id"] == group)
    entra("group list --type security", lambda out: ids(out) == [group])
    entra(f"group set --id {group} --description All", lambda _: graph(path)["description"] == "All")
    entra(
        f"group member add --groupName Staff --userNames eve@{DOMAIN} --role Member",
        lambda _: eve in each(f"{path}/members"),
    )
    entra(f"group member list --groupId {group}", lambda out: set(ids(out)) == {bob, eve})
    entra(f"user groupmembership list --userId {eve}", lambda out: out == [{"groupId": group}])
    entra(f"group member set --groupId {group} --userIds {eve} --role Owner", lambda _: eve in each(f"{path}/owners"))
    entra(
        f"group member remove --groupId {group} --userIds {bob} --role Member --force",
        lambda _: bob not in each(f"{path}/members"),
    )
    entra(f"group remove --id {group} --force", lambda _: graph(path) is None)


def unified_groups(bob: str, eve: str) -> None:
    group = entra(
        f"m365group add --displayName Team --mailNickname team --owners bob@{DOMAIN}",
        lambda out: bob in each(f"/groups/{out['id']}/owners"),
    )["id"]
    path = f"/groups/{group}"
    entra(f"m365group get --id {group}", lambda out: out["mailNickname"] == "team")
    entra("m365group list", lambda out: ids(out) == [group])
    entra(f"m365group set --id {group} --description Ours", lambda _: graph(path)["description"] == "Ours")
    entra(f"m365group user add --groupId {group} --ids {eve}", lambda _: eve in each(f"{path}/members"))
    entra(f"m365group user list --groupId {group}", lambda out: {bob, eve} <= set(ids(out)))
    entra(f"m365group user set --groupId {group} --ids {eve} --role owner", lambda _: eve in each(f"{path}/owners"))
    entra(f"m365group user remove --groupId {group} --ids {eve} --force", lambda _: eve not in each(f"{path}/owners"))
    graph(path, "DELETE")
    entra("m365group recyclebinitem list", lambda out: ids(out) == [group])
    entra("m365group recyclebinitem restore --displayName Team", lambda _: graph(path))
    graph(path, "DELETE")
    entra(
        f"m365group recyclebinitem remove --id {group} --force",
        lambda _: graph(f"/directory/deletedItems/{group}") is None,
    )
    other = graph(
        "/groups",
        "POST",
        {
            "displayName": "Old",
            "mailNickname": "old",
            "groupTypes": ["Unified"],
            "mailEnabled": True,
            "securityEnabled": False,
        },
    )["id"]
    graph(f"/groups/{other}", "DELETE")
    entra("m365group recyclebinitem clear --force", lambda _: graph(f"/directory/deletedItems/{other}") is None)


def units(bob: str) -> None:
    unit = entra(
        "administrativeunit add --displayName West --hiddenMembership",
        lambda out: graph(f"/administrativeUnits/{out['id']}")["visibility"] == "HiddenMembership",
    )["id"]
    path, named = f"/administrativeUnits/{unit}", "--administrativeUnitName West"
    entra("administrativeunit get --displayName West", lambda out: out["id"] == unit)
    entra("administrativeunit list", lambda out: ids(out) == [unit])
    entra(f"administrativeunit member add {named} --userId {bob}", lambda _: each(f"{path}/members") == [bob])
    entra(f"administrativeunit member get {named} --id {bob}", lambda out: out["type"] == "user")
    entra(
        f"administrativeunit member list {named} --type user --filter \"displayName eq 'bob'\"",
        lambda out: ids(out) == [bob],
    )
    entra(
        f"administrativeunit roleassignment add {named} --roleDefinitionId {HELPDESK} --userId {bob}",
        lambda _: len(each(f"{path}/scopedRoleMembers")) == 1,
    )
    entra(f"administrativeunit member remove {named} --userId {bob} --force", lambda _: not each(f"{path}/members"))
    entra(f"administrativeunit remove --id {unit} --force", lambda _: graph(path) is None)


def roles(bob: str) -> None:
    role = entra(
        "roledefinition add --displayName Viewer --allowedResourceActions microsoft.directory/groups/standard/read",
        lambda out: graph(f"{RBAC}/roleDefinitions/{out['id']}"),
    )["id"]
    path = f"{RBAC}/roleDefinitions/{role}"
    entra("roledefinition get --displayName Viewer", lambda out: out["id"] == role)
    entra('roledefinition list --filter "isBuiltIn eq false"', lambda out: ids(out) == [role])
    entra(f"roledefinition set --id {role} --description Looks", lambda _: graph(path)["description"] == "Looks")
    entra(f"roledefinition remove --id {role} --force", lambda _: graph(path) is None)
    entra(
        f"roleassignment add --roleDefinitionName 'Directory Readers' --principal bob@{DOMAIN}",
        lambda out: graph(f"{RBAC}/roleAssignments/{out['id']}")["principalId"] == bob,
    )
    entra("resourcenamespace list", lambda out: "microsoft.directory" in ids(out))
    entra(
        "rolepermission list --resourceNamespace microsoft.directory --privileged",
        lambda out: out and all(item["isPrivileged"] for item in out),
    )


def pim(eve: str) -> None:
    def active(principal: str) -> bool:
        return HELPDESK in each(f"{RBAC}/roleAssignments?$filter=principalId eq '{principal}'", "roleDefinitionId")

    role = f"--roleDefinitionId {HELPDESK} --justification Rota"
    entra(f"pim role assignment add {role} --userId {eve} --duration PT4H", lambda _: active(eve))
    entra(
        f"pim role assignment list --userId {eve} --withPrincipalDetails", lambda out: out[0]["principal"]["id"] == eve
    )
    entra(f"pim role request list --userId {eve} --status Provisioned", lambda out: out[0]["action"] == "adminAssign")
    admin = graph(f"/users/{ADMIN}")["id"]
    request = {
        "action": "adminAssign",
        "principalId": admin,
        "roleDefinitionId": HELPDESK,
        "directoryScopeId": "/",
        "justification": "Rota",
        "scheduleInfo": {"expiration": {"type": "noExpiration"}},
    }
    graph(f"{RBAC}/roleEligibilityScheduleRequests", "POST", request)
    entra(
        f"pim role assignment eligibility list --userId {admin}",
        lambda out: out[0]["roleDefinitionName"] == "Helpdesk Administrator",
    )
    entra(f"pim role assignment add {role} --duration PT1H", lambda _: active(admin))
    control("POST", "/clock", {"advance": "6m"})
    entra(f"pim role assignment remove {role}", lambda _: not active(admin))
    entra(f"pim role assignment remove {role} --userId {eve}", lambda _: not active(eve))


def applications() -> None:
    made = entra(
        "app add --name ferry --withSecret --apisDelegated https://graph.microsoft.com/User.Read --uri api://_appId_ --scopeName sail --scopeConsentBy admins --scopeAdminConsentDisplayName Sail --scopeAdminConsentDescription Sails",
        lambda out: graph(f"/applications/{out['objectId']}")["identifierUris"] == [f"api://{out['appId']}"],
    )
    app_id, path = made["appId"], f"/applications/{made['objectId']}"
    named = f"--appId {app_id}"
    entra(f"app get {named}", lambda out: out["displayName"] == "ferry")
    entra("app list", lambda out: made["objectId"] in ids(out))
    entra(
        f"app set {named} --platform spa --redirectUris https://localhost/back",
        lambda _: graph(path)["spa"]["redirectUris"] == ["https://localhost/back"],
    )
    entra(
        f"app role add {named} --name Crew --description Works --allowedMembers both --claim Crew",
        lambda _: len(graph(path)["appRoles"]) == 1,
    )
    entra(f"app role list {named}", lambda out: out[0]["value"] == "Crew")
    entra(f"app role remove {named} --claim Crew --force", lambda _: not graph(path)["appRoles"])
    own = entra(f"enterpriseapp add --id {app_id}", lambda out: graph(f"/servicePrincipals/{out['id']}"))["id"]
    principal = f"/servicePrincipals/{own}"
    entra("enterpriseapp get --displayName ferry", lambda out: out["id"] == own)
    entra("enterpriseapp list --displayName ferry", lambda out: ids(out) == [own])
    permission = "--applicationPermissions https://graph.microsoft.com/User.Read.All"
    entra(
        f"app permission add {named} {permission} --grantAdminConsent",
        lambda _: len(each(f"{principal}/appRoleAssignments")) == 1,
    )
    entra(f"app permission list {named}", lambda out: "User.Read.All" in [item["permission"] for item in out])
    entra(
        f"app permission remove {named} {permission} --revokeAdminConsent --force",
        lambda _: not each(f"{principal}/appRoleAssignments"),
    )
    grants(own, named)
    entra(f"enterpriseapp remove --objectId {own} --force", lambda _: graph(principal) is None)
    entra(f"app remove {named} --force", lambda _: graph(path) is None)


def grants(own: str, named: str) -> None:
    assigned, granted = (
        f"/servicePrincipals/{own}/appRoleAssignments",
        f"/servicePrincipals/{own}/oauth2PermissionGrants",
    )
    role = f"{named} --resource 'Microsoft Graph' --scopes Group.Read.All"
    entra(f"approleassignment add {role}", lambda _: len(each(assigned)) == 1)
    entra(f"approleassignment list {named}", lambda out: out[0]["roleName"] == "Group.Read.All")
    entra(f"approleassignment remove {role} --force", lambda _: not each(assigned))
    for earlier in each(granted):
        graph(f"/oauth2PermissionGrants/{earlier}", "DELETE")
    resource = graph(f"/servicePrincipals(appId='{GRAPH_APP}')")["id"]
    entra(
        f"oauth2grant add --clientId {own} --resourceId {resource} --scope User.Read",
        lambda _: each(granted, "scope") == ["User.Read"],
    )
    grant = entra(f"oauth2grant list --spObjectId {own}", lambda out: ids(out) == each(granted))[0]["id"]
    entra(f"oauth2grant set --grantId={grant} --scope Mail.Read", lambda _: each(granted, "scope") == ["Mail.Read"])
    entra(f"oauth2grant remove --grantId={grant} --force", lambda _: not each(granted))


def commands() -> list[str]:
    listed = json.loads(
        (ROOT / "target/conformance/m365/node_modules/@pnp/cli-microsoft365/allCommands.json").read_text()
    )
    return [item["name"] for item in listed if item["name"].startswith(tuple(f"entra {area}" for area in AREAS))]


go_offline()
client = f"--appId {CLIENT} --tenant {TENANT}"
m365(
    f"login {client} --authType password --userName {ADMIN} --password {ADMIN_PASSWORD}",
    lambda out: out["connectedAs"] == ADMIN,
)
m365(f"login {client} --authType secret --secret {SECRET}", lambda out: out["authType"] == "secret")
m365.sign_in_device(
    f"login {client} --authType deviceCode", lambda _: control("GET", "/requests?path=*/devicecode")["value"]
)
first, second = new_user("bob"), new_user("eve")
users()
groups(first, second)
unified_groups(first, second)
units(first)
roles(first)
applications()
pim(second)
m365.covers(commands(), "entra ")
m365.recipes("sh m365")
m365.finish()
