"""msgraph-sdk-go: the program in go/ takes one step at a time, and prints what the SDK gave it."""

from harness import HELPDESK, CommandLine, control, each, new_user

go = CommandLine("msgraph-sdk-go", "go-sdk")

users = [new_user(f"user{number}") for number in range(5)]
role = go(f"activate {HELPDESK}", lambda made: made in each("/directoryRoles"))
path = f"/directoryRoles/{role}/members"
go(f"add {role} {users[0]}", lambda _: each(path) == users[:1])
go(f"members {role}", lambda found: found == users[:1])
go(f"remove {role} {users[0]}", lambda _: not each(path))
everyone = each("/users")
control("PATCH", "/settings", {"pageSize": 2})
go("users", lambda found: found == everyone)
go(f"batch {users[0]} {HELPDESK}", lambda statuses: statuses == [200, 404])
go(f"activate {HELPDESK}", lambda error: error == {"status": 400, "code": "Request_BadRequest"})
go.finish()
