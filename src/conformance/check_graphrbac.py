"""azure-graphrbac for Python: every operation."""

import base64
import os
from collections.abc import Callable
from datetime import UTC, datetime, timedelta
from typing import Any

from azure.graphrbac import GraphRbacManagementClient, models
from azure.identity import ClientSecretCredential, UsernamePasswordCredential
from msrest.authentication import BasicTokenAuthentication

from harness import (
    ADMIN,
    ADMIN_PASSWORD,
    CLIENT,
    DOMAIN,
    GRAPH_APP,
    PASSWORD,
    SECRET,
    TENANT,
    Tally,
    control,
    each,
    graph,
)

AREAS = (
    "signed_in_user",
    "applications",
    "deleted_applications",
    "groups",
    "service_principals",
    "users",
    "objects",
    "domains",
    "oauth2_permission_grant",
)

tally = Tally("azure-graphrbac for Python")
called: set[str] = set()


def connect(credential: Any) -> Any:
    token = credential.get_token("https://graph.windows.net/.default").token
    return GraphRbacManagementClient(BasicTokenAuthentication({"access_token": token}), os.environ["AZURE_TENANT_ID"])


application = connect(ClientSecretCredential(TENANT, CLIENT, SECRET, disable_instance_discovery=True))
admin = connect(
    UsernamePasswordCredential(CLIENT, ADMIN, ADMIN_PASSWORD, tenant_id=TENANT, disable_instance_discovery=True)
)


def call(operation: str, arguments: list[object], holds: Callable[[Any], object]) -> Any:
    """Calls an operation, and reads all the pages that it gives."""
    called.add(operation)
    area, name = operation.split(".")

    def action() -> Any:
        result = getattr(getattr(admin if area == "signed_in_user" else application, area), name)(*arguments)
        return list(result) if hasattr(result, "next_link") else result

    return tally.check(operation, action, holds)


def ids(items: list[Any]) -> list[str]:
    return [item.object_id for item in items]


def url(object_id: str) -> str:
    return f"https://graph.windows.net/{TENANT}/directoryObjects/{object_id}"


def new_user(alias: str) -> str:
    wanted = models.UserCreateParameters(
        account_enabled=True,
        display_name=alias,
        mail_nickname=alias,
        user_principal_name=f"{alias}@{DOMAIN}",
        password_profile=models.PasswordProfile(password=PASSWORD),
    )
    return str(call("users.create", [wanted], lambda made: graph(f"/users/{made.object_id}")).object_id)


def users_and_groups(ada: str, bob: str) -> None:
    call("users.get", [f"ada@{DOMAIN}"], lambda user: user.object_id == ada)
    call(
        "users.update",
        [ada, models.UserUpdateParameters(surname="King")],
        lambda _: graph(f"/users/{ada}")["surname"] == "King",
    )
    control("PATCH", "/settings", {"pageSize": 1})
    call("users.list", [], lambda users: len(users) == 3)
    control("PATCH", "/settings", {"pageSize": 100})
    group = call(
        "groups.create",
        [models.GroupCreateParameters(display_name="Staff", mail_nickname="staff")],
        lambda made: graph(f"/groups/{made.object_id}"),
    ).object_id
    call("groups.get", [group], lambda found: found.display_name == "Staff")
    call("groups.list", ["displayName eq 'Staff'"], lambda groups: ids(groups) == [group])
    call("groups.add_member", [group, url(ada)], lambda _: each(f"/groups/{group}/members") == [ada])
    call("groups.get_group_members", [group], lambda members: ids(members) == [ada])
    call(
        "groups.is_member_of",
        [models.CheckGroupMembershipParameters(group_id=group, member_id=ada)],
        lambda result: result.value,
    )
    call("users.get_member_groups", [ada, True], lambda groups: groups == [group])
    call("groups.get_member_groups", [group, False], lambda groups: groups == [])
    call("groups.remove_member", [group, ada], lambda _: not each(f"/groups/{group}/members"))
    me = call("signed_in_user.get", [], lambda user: user.user_principal_name == ADMIN).object_id
    call("groups.add_owner", [group, url(me)], lambda _: each(f"/groups/{group}/owners") == [me])
    call("groups.add_owner", [group, url(bob)], lambda _: bob in each(f"/groups/{group}/owners"))
    call("groups.remove_owner", [group, bob], lambda _: each(f"/groups/{group}/owners") == [me])
    call("groups.list_owners", [group], lambda owners: ids(owners) == [me])
    call("signed_in_user.list_owned_objects", [], lambda owned: ids(owned) == [group])
    call(
        "objects.get_objects_by_object_ids",
        [models.GetObjectsParameters(object_ids=[ada, group])],
        lambda found: set(ids(found)) == {ada, group},
    )
    call("groups.delete", [group], lambda _: graph(f"/groups/{group}") is None)
    call("users.delete", [bob], lambda _: graph(f"/users/{bob}") is None)


def credentials(area: str, object_id: str, path: str) -> None:
    period = {"start_date": datetime.now(UTC), "end_date": datetime.now(UTC) + timedelta(days=9)}
    password = models.PasswordCredential(value=PASSWORD, **period)
    key = models.KeyCredential(
        type="Symmetric", usage="Verify", value=base64.b64encode(os.urandom(32)).decode(), **period
    )
    call(
        f"{area}.update_password_credentials",
        [object_id, [password]],
        lambda _: len(graph(path)["passwordCredentials"]) == 1,
    )
    call(f"{area}.list_password_credentials", [object_id], lambda found: found[0].value is None)
    call(f"{area}.update_key_credentials", [object_id, [key]], lambda _: len(graph(path)["keyCredentials"]) == 1)
    call(f"{area}.list_key_credentials", [object_id], lambda found: found[0].type == "Symmetric")


def principals(app_id: str) -> None:
    own = call(
        "service_principals.create",
        [models.ServicePrincipalCreateParameters(app_id=app_id, account_enabled=True)],
        lambda made: graph(f"/servicePrincipals/{made.object_id}"),
    ).object_id
    path = f"/servicePrincipals/{own}"
    call("service_principals.get", [own], lambda found: found.app_id == app_id)
    call("service_principals.list", [f"appId eq '{app_id}'"], lambda found: ids(found) == [own])
    call(
        "service_principals.update",
        [own, models.ServicePrincipalUpdateParameters(tags=["kept"])],
        lambda _: graph(path)["tags"] == ["kept"],
    )
    call("service_principals.list_owners", [own], lambda owners: ids(owners) == each(f"{path}/owners"))
    call("applications.get_service_principals_id_by_app_id", [app_id], lambda result: result.value == own)
    credentials("service_principals", own, path)
    resource = graph(f"/servicePrincipals(appId='{GRAPH_APP}')")["id"]
    wanted = models.OAuth2PermissionGrant(
        client_id=own,
        consent_type="AllPrincipals",
        resource_id=resource,
        scope="User.Read",
        start_time="2020-01-01T00:00:00.123456",
        expiry_time="2050-01-01T00:00:00",
    )
    grant = call(
        "oauth2_permission_grant.create",
        [wanted],
        lambda made: each(f"{path}/oauth2PermissionGrants") == [made.object_id],
    ).object_id
    call("oauth2_permission_grant.list", [f"clientId eq '{own}'"], lambda found: ids(found) == [grant])
    call("oauth2_permission_grant.delete", [grant], lambda _: not each(f"{path}/oauth2PermissionGrants"))
    call("service_principals.delete", [own], lambda _: graph(path) is None)


def applications(ada: str) -> None:
    made = call(
        "applications.create",
        [models.ApplicationCreateParameters(display_name="ferry", identifier_uris=["https://ferry.example"])],
        lambda made: graph(f"/applications/{made.object_id}"),
    )
    own, path = made.object_id, f"/applications/{made.object_id}"
    call("applications.get", [own], lambda found: found.app_id == made.app_id)
    call("applications.list", ["displayName eq 'ferry'"], lambda found: ids(found) == [own])
    call(
        "applications.patch",
        [own, models.ApplicationUpdateParameters(homepage="https://ferry.example/")],
        lambda _: graph(path)["web"]["homePageUrl"] == "https://ferry.example/",
    )
    call("applications.add_owner", [own, url(ada)], lambda _: each(f"{path}/owners") == [ada])
    call("applications.list_owners", [own], lambda owners: ids(owners) == [ada])
    call("applications.remove_owner", [own, ada], lambda _: not each(f"{path}/owners"))
    credentials("applications", own, path)
    principals(made.app_id)
    call("applications.delete", [own], lambda _: graph(path) is None)
    call("deleted_applications.list", ["displayName eq 'ferry'"], lambda found: ids(found) == [own])
    call("deleted_applications.restore", [own], lambda restored: restored.app_id == graph(path)["appId"])
    graph(path, "DELETE")
    call("deleted_applications.hard_delete", [own], lambda _: graph(f"/directory/deletedItems/{own}") is None)


def uncalled() -> set[str]:
    return {
        f"{area}.{name}"
        for area in AREAS
        for name, member in vars(type(getattr(application, area))).items()
        if hasattr(member, "metadata")
    } - called


first = new_user("ada")
users_and_groups(first, new_user("bob"))
applications(first)
call("domains.list", [], lambda domains: [domain.name for domain in domains] == [DOMAIN])
call("domains.get", [DOMAIN], lambda domain: domain.is_verified)
tally.check("every operation is covered", uncalled, lambda names: not names)
tally.finish()
