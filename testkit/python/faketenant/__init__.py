"""A fake Azure AD (Entra ID) tenant for each test. The pytest fixture is `tenant`."""

from faketenant._control import FakeTenantError
from faketenant._server import Server
from faketenant._tenant import AAD_GRAPH, MS_GRAPH, Seed, Tenant

__all__ = ["AAD_GRAPH", "MS_GRAPH", "FakeTenantError", "Seed", "Server", "Tenant"]
