"""PowerShell 7: an offboarding script and a move-to-eligible script, first as the default client and then as advised."""

import json
import os
import re
import subprocess
from pathlib import Path

from harness import ROOT, Tally

os.environ.update(POWERSHELL_TELEMETRY_OPTOUT="1", POWERSHELL_UPDATECHECK="Off")
Path("docs").symlink_to(ROOT / "docs")
tally = Tally("PowerShell")
BELONGINGS = {
    "usageLocation": "NO",
    "assignedLicenses": ["SPE_E3"],
    "authenticationMethods": ["fido2", "phone", "microsoftAuthenticator"],
}


def rehearse(script: list[str], permissions: list[str] | None = None) -> str:
    """The report on a script. With permissions, it runs as an application that has just those."""
    seed = {
        "domain": "fabrikam.onmicrosoft.com",
        "catalogue": "current",
        "settings": {"pageSize": 2},
        "subscribedSkus": [{"skuPartNumber": "SPE_E3"}, {"skuPartNumber": "VISIOCLIENT"}],
        "users": [{"userPrincipalName": name, **BELONGINGS} for name in ("ada", "bob", "breakglass1")],
        "devices": [{"displayName": f"{name}-laptop", "registeredOwners": [name]} for name in ("ada", "bob")],
        "groups": [
            {"displayName": "Desk", "members": ["ada"], "assignedLicenses": ["VISIOCLIENT"]},
            *({"displayName": name, "members": ["ada"]} for name in ("Docks", "Deck")),
            {"displayName": "Operators"},
        ],
        "groupAssignments": [{"group": "Operators", "principal": name, "eligible": True} for name in ("ada", "bob")],
        "applications": [{"displayName": "job", "permissions": permissions or []}],
        "roles": {"Global Administrator": ["bob", "breakglass1"], "Helpdesk Administrator": ["ada"]},
    }
    Path("seed.json").write_text(json.dumps(seed))
    options = ["--seed", "seed.json", *([] if permissions is None else ["--as", "job"])]
    command = ["pwsh", "-NoProfile", "-File", f"docs/rehearsal/{script[0]}", *script[1:]]
    done = subprocess.run(
        ["faketenant", "exec", "--proxy", "--report", *options, "--", *command],
        capture_output=True,
        text=True,
        timeout=300,
        check=False,
    )
    return f"Status {done.returncode}\n{done.stderr}"


def changes(report: str) -> list[str]:
    """Without the times, which follow from when it ran."""
    lines = report.split("Changes:")[1].split("Refused")[0].splitlines()
    return sorted(re.sub(r", until \S+|; signInSessionsValid.*", "", line).strip() for line in lines if line.strip())


def check(script: list[str], expected: list[str], untouched: str) -> None:
    report = tally.check(
        script[0],
        lambda: rehearse(script),
        lambda text: (
            text.startswith("Status 0")
            and all(line in changes(text) for line in expected)
            and not any(untouched in line for line in changes(text))
        ),
    )
    advised = re.findall(r"[A-Z][\w-]+\.[\w.-]+\w", report.split(" needs ")[1].splitlines()[0])
    tally.check(
        f"{script[0]} with {advised}",
        lambda: rehearse(script, advised),
        lambda text: text.startswith("Status 0") and changes(text) == changes(report) and "Refused: none." in text,
    )
    tally.check(
        f"{script[0]} with no permission",
        lambda: rehearse(script, []),
        lambda text: text.startswith("Status 1") and "Changes: none." in text and "403 GET" in text,
    )


check(
    ["Offboard.ps1", "ada@fabrikam.onmicrosoft.com"],
    [
        "Changed the user ada@fabrikam.onmicrosoft.com: accountEnabled from true to false",
        "Removed ada@fabrikam.onmicrosoft.com as Helpdesk Administrator",
        "Removed ada@fabrikam.onmicrosoft.com as eligible to be member of the group Operators",
        "Removed the device ada-laptop",
        *(
            f"Removed the {thing} of the user ada@fabrikam.onmicrosoft.com"
            for thing in ("licence SPE_E3", "licence VISIOCLIENT", "passkey", "phone", "Microsoft Authenticator")
        ),
        *(
            f"Removed ada@fabrikam.onmicrosoft.com as a member of the group {name}"
            for name in ("Desk", "Docks", "Deck")
        ),
    ],
    untouched="bob",
)
check(
    ["MoveToEligible.ps1"],
    [
        "Added bob@fabrikam.onmicrosoft.com as eligible for Global Administrator",
        "Removed bob@fabrikam.onmicrosoft.com as Global Administrator",
    ],
    untouched="breakglass",
)
tally.recipes("sh pwsh")
tally.finish()
