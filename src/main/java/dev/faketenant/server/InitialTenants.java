package dev.faketenant.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.faketenant.document.Documents;
import dev.faketenant.refusal.Refusal;
import dev.faketenant.seed.SeedReader;
import dev.faketenant.tenant.Tenant;
import dev.faketenant.tenant.Tenants;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The tenants that exist when the server starts. */
final class InitialTenants {
  /** These ids and credentials are documented, and programs rely on them. */
  private static final String DEFAULT_SEED =
      """
      {
        "id": "c0a7050c-0000-4000-8000-000000000001",
        "domain": "contoso.onmicrosoft.com",
        "displayName": "Contoso",
        "admin": {"id": "c0a7050c-0000-4000-8000-000000000002", "password": "Contoso-admin-1"},
        "client": {
          "id": "c0a7050c-0000-4000-8000-000000000003",
          "clientId": "c0a7050c-0000-4000-8000-000000000004",
          "clientSecret": "Contoso-client-1"
        },
        "roles": {"62e90394-69f5-4237-9190-012177145e10": {"id": "c0a7050c-0000-4000-8000-000000000005"}}
      }""";

  private InitialTenants() {}

  static List<Tenant> create(ServerSettings settings, Tenants tenants, SeedReader reader) {
    if (!settings.seeds().isEmpty() || !settings.defaultTenant()) {
      return settings.seeds().stream()
          .map(file -> create(file.toString(), read(file), tenants, reader))
          .toList();
    }
    return List.of(create("The default tenant", DEFAULT_SEED.getBytes(UTF_8), tenants, reader));
  }

  private static Tenant create(String name, byte[] seed, Tenants tenants, SeedReader reader) {
    try {
      return tenants.createAtStart(reader.read(Documents.jsonOrYaml(seed)));
    } catch (Refusal refusal) {
      throw new StartupError(name + ": " + refusal.describe());
    } catch (OutOfMemoryError full) {
      throw new StartupError(name + ": The seed does not fit in the memory that the server has.");
    }
  }

  private static byte[] read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(SeedReader.MAX_BYTES + 1);
      if (bytes.length > SeedReader.MAX_BYTES) {
        throw new StartupError(
            file
                + ": The seed is larger than the limit of "
                + (SeedReader.MAX_BYTES >> 20)
                + " MiB.");
      }
      if (bytes.length == 0) {
        throw new StartupError(
            file + ": The file is empty. For a tenant with nothing in it, write {}.");
      }
      return bytes;
    } catch (IOException unreadable) {
      throw StartupError.of("read the seed", file, unreadable);
    }
  }
}
