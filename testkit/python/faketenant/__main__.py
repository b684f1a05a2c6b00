"""The `faketenant` command."""

import os
import subprocess
import sys

from faketenant._control import FakeTenantError
from faketenant._process import command


def main() -> None:
    try:
        words = command(None) + sys.argv[1:]
        if os.name == "nt":
            sys.exit(subprocess.call(words))
        os.execvp(words[0], words)
    except (FakeTenantError, OSError) as error:
        sys.exit(f"faketenant: {error}")


if __name__ == "__main__":
    main()
