package dev.faketenant.seed;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.Relaxed;
import dev.faketenant.support.Sandbox;
import dev.faketenant.support.ServerProcess;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeds as people write and save them. */
class EverydaySeedsIT {
  private final Client control =
      ServerProcess.shared().control().with("Content-Type", "application/yaml");

  private Answer post(String seed) {
    return control.send("POST", "/tenants", seed);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/v1.0", "/beta"})
  void theServersOwnItemsLoad(String version) {
    Sandbox source = Sandbox.seeded(Sandbox.SAMPLE + "administrativeUnits: [{displayName: West}]");
    Client graph = source.ms().under(version);
    ObjectNode seed =
        (ObjectNode)
            Relaxed.json("{domains: ['%s'], admin: {userPrincipalName: 'other'}}", source.domain());
    List<String> sets =
        List.of(
            "users",
            "contacts",
            "groups",
            "applications",
            "servicePrincipals",
            "directory/administrativeUnits");
    sets.forEach(
        set -> seed.set(set.replace("directory/", ""), graph.get("/" + set).json().get("value")));
    Client copy = Sandbox.seeded(seed.toString()).ms().under(version);
    sets.forEach(
        set ->
            assertThat(copy.get("/" + set).each("id"))
                .containsAll(graph.get("/" + set).each("id")));
  }

  @Test
  void everyMistakeIsReportedButNotThoseThatFollowFromOne() {
    Answer refused =
        post("""
        ttl: soon
        users:
          - {userPrincipalName: ada, accountEnabled: maybe, usageLocation: Italy, citty: Rome}
          - {userPrincipalName: bob}
        groups: [{displayName: G, members: [ada, bbo]}]
        roles: {Helpdesk Administratr: [bob]}
        """)
            .expect(400);
    assertThat(refused.json().get("errors").findValuesAsText("pointer"))
        .containsExactlyInAnyOrder(
            "/ttl",
            "/users/0/citty",
            "/users/0/accountEnabled",
            "/users/0/usageLocation",
            "/groups/0/members/1",
            "/roles/Helpdesk Administratr");
    assertThat(refused.text("/detail")).hasLineCount(6);
    assertThat(post("users:\n" + "  - {accountEnabled: maybe}\n".repeat(100)).json().get("errors"))
        .hasSize(20);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {"@odata.context": "x", "value": []}   | saved reply
      [{"AboutMe": null}]                    | a list of objects
      {"id": "x", "appId": "y", "tags": []}  | manifest
      userPrincipalName,displayName          | CSV
      """)
  void anotherKindOfFileIsNamed(String text, String kind) {
    assertThat(post(text).expect(400).saying(kind).saying("faketenant import").body())
        .doesNotContain("nearest");
  }

  @ParameterizedTest
  @CsvSource({
    "Jiří Dvořák,windows-1250",
    "Łukasz Wałęsa,windows-1250",
    "Černý Šťastný,windows-1250",
    "Søren Kjærgaard,windows-1252",
    "Hélène Muñoz-Weiß,windows-1252",
    "João Conceição,windows-1252"
  })
  void aCodePageIsReadRightAndSaidToBeAGuess(String name, String charset) {
    Answer created =
        control
            .send("POST", "/tenants", ("displayName: " + name).getBytes(Charset.forName(charset)))
            .expect(201);
    assertThat(created.text("/displayName")).isEqualTo(name);
    assertThat(created.text("/warnings/0")).containsIgnoringCase(charset).contains("guess");
  }

  @Test
  void accentsInReferencesAndGeneratedNames() {
    Sandbox tenant =
        Sandbox.seeded(
            "users: [{displayName: Zoë}, {displayName: Émile}, {displayName: Emile}]\ngroups: [{displayName: Équipe, members: [Zoe\u0308, zo, mile]}]");
    assertThat(tenant.ms().get("/groups").each("mailNickname")).containsExactly("equipe");
    assertThat(tenant.ms().get("/users").each("userPrincipalName"))
        .map(name -> name.split("@")[0])
        .containsExactly("admin", "emile", "mile", "zoe");
  }

  @ParameterizedTest
  @CsvSource({
    "2021-03-04 10:00:00,2021-03-04T10:00:00Z",
    "2021-03-04T10:00:00+0100,2021-03-04T09:00:00Z",
    "/Date(1700000000000)/,2023-11-14T22:13:20Z"
  })
  void timesAsOtherToolsWriteThem(String written, String meant) {
    assertThat(
            Sandbox.seeded("groups: [{createdDateTime: '" + written + "'}]")
                .ms()
                .get("/groups")
                .each("createdDateTime"))
        .containsExactly(meant);
    post("groups: [{createdDateTime: 1/2/2024}]")
        .expect(400)
        .saying("such as 2021-03-04T10:00:00Z");
  }

  @Test
  void aSecretFromAnAdvancedClockWorksInACloneAndAnExport() {
    Sandbox tenant = Sandbox.sample();
    tenant.advance("30d");
    String secret =
        tenant
            .ms()
            .post("/applications/" + Sandbox.JOB_APPLICATION + "/addPassword", "{}")
            .text("/secretText");
    for (Sandbox copy :
        List.of(tenant.reloaded(), new Sandbox(control, tenant.control().post("/clone", "")))) {
      copy.login()
          .form(
              "/oauth2/v2.0/token",
              "grant_type=client_credentials&scope=https://graph.microsoft.com/.default&client_id=%s&client_secret=%s",
              Sandbox.JOB_APP_ID,
              secret)
          .expect(200);
    }
  }

  @Test
  void aLongJsonListGivesTheLineAndPlaceOfItsMistake() {
    String seed =
        "{\"groups\": [{}],\n\"users\": [\n" + "{\"city\": \"Rome\"},\n".repeat(9000) + "%s]}";
    post(seed.formatted("{\"citty\": 1}")).expect(400).saying("Line 9003, /users/9000/citty");
    assertThat(
            Sandbox.seeded(seed.formatted("{}"))
                .ms()
                .with("ConsistencyLevel", "eventual")
                .get("/users/$count")
                .body())
        .isEqualTo("9002");
  }
}
