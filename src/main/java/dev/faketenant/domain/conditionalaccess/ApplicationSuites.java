package dev.faketenant.domain.conditionalaccess;

import dev.faketenant.engine.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The sets of Microsoft's applications that a policy can name, and those that Microsoft Graph
 * opens.
 */
public final class ApplicationSuites {
  private static final String EXCHANGE = "00000002-0000-0ff1-ce00-000000000000";
  private static final String SHAREPOINT = "00000003-0000-0ff1-ce00-000000000000";
  private static final String TEAMS = "cc15fd57-2c6c-4117-a88c-83b1d56b4bbe";
  private static final String AZURE_PORTAL = "c44b4083-3bb0-49c1-b47d-974e53cbdf3c";
  private static final String ENTRA_ADMIN_CENTRE = "74658136-14ec-4630-ad9b-26e160ff0fc6";
  private static final String MICROSOFT_365_PORTAL = "00000006-0000-0ff1-ce00-000000000000";
  private static final String EXCHANGE_ADMIN_CENTRE = "497effe9-df71-4043-a8bb-14cf78c4b63b";
  private static final String COMPLIANCE_PORTAL = "80ccca67-54bd-44ab-8625-4b79c4dc7775";

  /** The main applications of each. */
  private static final Map<String, Set<String>> SUITES =
      Map.of(
          "Office365",
          Set.of(EXCHANGE, SHAREPOINT, TEAMS),
          "MicrosoftAdminPortals",
          Set.of(
              AZURE_PORTAL,
              ENTRA_ADMIN_CENTRE,
              MICROSOFT_365_PORTAL,
              EXCHANGE_ADMIN_CENTRE,
              COMPLIANCE_PORTAL));

  /** By the first word of a scope. */
  private static final Map<String, String> SERVICES =
      Map.of(
          "mail",
          EXCHANGE,
          "calendars",
          EXCHANGE,
          "contacts",
          EXCHANGE,
          "mailboxsettings",
          EXCHANGE,
          "files",
          SHAREPOINT,
          "sites",
          SHAREPOINT,
          "chat",
          TEAMS,
          "team",
          TEAMS,
          "channel",
          TEAMS,
          "channelmessage",
          TEAMS);

  private ApplicationSuites() {}

  /** The app ids of the services whose data some scopes of Microsoft Graph reach. */
  public static List<String> behind(List<String> scopes) {
    return scopes.stream()
        .flatMap(
            scope ->
                Stream.ofNullable(
                    SERVICES.get(Names.fold(scope.substring(0, Math.max(0, scope.indexOf('.')))))))
        .distinct()
        .toList();
  }

  static boolean includes(String suite, String appId) {
    return SUITES.getOrDefault(suite, Set.of()).contains(appId);
  }
}
