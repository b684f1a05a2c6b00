package dev.faketenant.authorization;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.faketenant.authorization.tables.Operations;
import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.FullTenant;
import dev.faketenant.support.Graph;
import dev.faketenant.support.Relaxed;
import dev.faketenant.support.RouteSample;
import dev.faketenant.support.Sandbox;
import dev.faketenant.support.Transport;
import io.quarkus.test.junit.QuarkusTest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A program gets the same replies with exactly the rights that it was advised, and other replies
 * with any less.
 */
@QuarkusTest
class LeastRightsReplayTest {
  private static final Pattern GUID = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

  /**
   * What is new in every run. The audit log's ids hold part of a request's own, and an alert counts
   * the caller's roles.
   */
  private static final Set<String> FRESH_KEYS =
      Set.of(
          "innerError",
          "@odata.nextLink",
          "@odata.deltaLink",
          "aad.deltaLink",
          "aad.nextLink",
          "odata.nextLink",
          "secretText",
          "temporaryAccessPass",
          "newPassword",
          "hint",
          "securityIdentifier",
          "inviteRedeemUrl",
          "incidentCount",
          "mailNickname");

  private static Sandbox tenant;
  private static List<RouteSample> samples;
  private static String knownIds;

  /** Who runs the program, and with what. */
  private record Caller(boolean user, List<String> permissions, List<String> roles) {
    Stream<Caller> eachWithOneLess() {
      return Stream.concat(permissions.stream(), roles.stream())
          .map(dropped -> new Caller(user, without(permissions, dropped), without(roles, dropped)));
    }

    private static List<String> without(List<String> names, String dropped) {
      return names.stream().filter(name -> !name.equals(dropped)).toList();
    }
  }

  @BeforeEach
  void prepare() {
    if (tenant == null) {
      Sandbox first = FullTenant.on(Client.of(Transport.inProcess(), "/_fake"));
      // Giving a role would otherwise activate it, and change the list of roles.
      for (String templateId : first.ms().get("/directoryRoleTemplates").each("id")) {
        if (!templateId.equals(FullTenant.INACTIVE_ROLE)) {
          Graph.activate(first.ms(), templateId);
        }
      }
      first.ms().post("/users", first.user("runner")).expect(201);
      tenant = first.reloaded();
      samples =
          RouteSample.all(tenant).stream()
              .filter(
                  sample ->
                      !sample
                          .toString()
                          .matches(".*(changePassword|filterByCurrentUser|Approvals).*"))
              .toList();
      knownIds = tenant.export();
    }
  }

  static IntStream seeds() {
    return IntStream.range(0, 240);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theAdviceGivesTheSameRepliesAndNoneOfItCanBeDropped(int seed) {
    Random random = new Random(seed);
    boolean user = seed % 3 == 0;
    Caller mighty =
        new Caller(
            user,
            user ? List.of("Directory.AccessAsUser.All") : Operations.permissions(),
            List.of("Global Administrator"));
    List<RouteSample> program = program(random, seed, mighty);
    List<String> expected = run(program, mighty);
    JsonNode advice = tenant.control().get("/permissions").json().at("/value/0");
    List<Caller> choices =
        new ArrayList<>(
            List.of(
                new Caller(
                    user,
                    Relaxed.texts(advice.get("leastPermissions")),
                    Relaxed.texts(advice.get("rolesBesidePermissions")))));
    if (!user && !advice.get("leastRoles").isEmpty()) {
      choices.add(new Caller(false, List.of(), Relaxed.texts(advice.get("leastRoles"))));
    }
    for (Caller advised : choices) {
      assertThat(run(program, advised)).as("%s with %s", program, advised).isEqualTo(expected);
      advised
          .eachWithOneLess()
          .filter(less -> program.stream().noneMatch(LeastRightsReplayTest::missesItsSubject))
          .forEach(
              less ->
                  assertThat(run(program, less))
                      .as("%s with %s, less than %s", program, less, advised)
                      .isNotEqualTo(expected));
    }
  }

  /** Between them, the programs have every route. Some reads look for what is not there. */
  private static List<RouteSample> program(Random random, int seed, Caller mighty) {
    List<RouteSample> steps = new ArrayList<>();
    for (int i = seed; i < samples.size(); i += (int) seeds().count()) {
      steps.add(samples.get(i));
    }
    random
        .ints(random.nextInt(3), 0, samples.size())
        .mapToObj(samples::get)
        .map(step -> step.route().writes() || random.nextBoolean() ? step : step.onMissing())
        .forEach(steps::add);
    Collections.shuffle(steps, random);
    // A write that an earlier step has made pointless fails with any rights, so it cannot show what
    // it needs.
    List<String> replies = run(steps, mighty);
    return IntStream.range(0, steps.size())
        .filter(i -> !steps.get(i).route().writes() || replies.get(i).startsWith("2"))
        .mapToObj(steps::get)
        .toList();
  }

  private static List<String> run(List<RouteSample> program, Caller caller) {
    tenant.control().post("/reset", "").expect(204);
    String name = caller.user() ? "runner" : "stranger";
    for (String role : caller.roles()) {
      tenant.control().post("/roles", "{role: '%s', members: ['%s']}", role, name).expect(204);
    }
    String fields =
        caller.user()
            ? "user: 'runner', mfa: true, claims: {scp: 'openid "
                + String.join(" ", caller.permissions())
                + "'}"
            : "client: 'stranger', claims: {roles: "
                + Relaxed.json(
                    caller.permissions().stream().map(each -> "'" + each + "'").toList().toString())
                + "}";
    String token = tenant.token("{resource: '%s', %s}", Sandbox.MS_GRAPH, fields);
    Map<Graph, Client> clients =
        Map.of(
            Graph.AAD,
            Graph.AAD.as(tenant, fields),
            Graph.MS,
            tenant.ms(token).under("/beta").with("ConsistencyLevel", "eventual"));
    String callerId = Relaxed.claims(token).get("oid").asText();
    return program.stream().map(step -> comparable(step.send(clients), callerId)).toList();
  }

  /**
   * Without new ids, and without the caller's own roles and doings, which are what differs between
   * runs.
   */
  private static String comparable(Answer answer, String callerId) {
    if (!answer.body().startsWith("{")) {
      return answer.status() + answer.body();
    }
    JsonNode body = answer.json();
    FRESH_KEYS.forEach(
        key -> body.findParents(key).forEach(parent -> ((ObjectNode) parent).remove(key)));
    body.findValues("members@delta")
        .forEach(list -> ((ArrayNode) list).removeIf(item -> item.toString().contains(callerId)));
    body.findParents("members@delta").stream()
        .filter(role -> role.get("members@delta").isEmpty())
        .forEach(role -> ((ObjectNode) role).remove("members@delta"));
    List<String> items = new ArrayList<>();
    if (body.get("value") instanceof ArrayNode list) {
      list.valueStream()
          .filter(item -> !item.toString().contains(callerId))
          .forEach(item -> items.add(withoutNewIds(item)));
      list.removeAll();
    }
    Collections.sort(items);
    return answer.status() + withoutNewIds(body) + items;
  }

  private static String withoutNewIds(JsonNode json) {
    return GUID.matcher(json.toString())
        .replaceAll(id -> knownIds.contains(id.group()) ? id.group() : "NEW");
  }

  /**
   * The rights for such a look-up depend on what it would have found. The advice covers all that it
   * might, though less gets the same 404.
   */
  private static boolean missesItsSubject(RouteSample step) {
    return step.target().startsWith("/directoryObjects/" + Sandbox.NOBODY)
        || step.target().startsWith("/users/" + Sandbox.NOBODY + "/authentication");
  }
}
