package dev.faketenant.tenant;

import static org.assertj.core.api.Assertions.assertThat;

import dev.faketenant.support.Answer;
import dev.faketenant.support.Client;
import dev.faketenant.support.FullTenant;
import dev.faketenant.support.Graph;
import dev.faketenant.support.RouteSample;
import dev.faketenant.support.Sandbox;
import dev.faketenant.support.Transport;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A clone and a reloaded export answer every read as their source does, whatever its history. */
@QuarkusTest
class CopiesPropertyTest {
  private static final List<String> MOVES = List.of("1s", "90m", "25h", "3d", "12d");

  /** What follows from a tenant's id or domain, and what is new in every reply. */
  private static final Pattern OWN_PARTS =
      Pattern.compile(
          String.join(
              "|",
              "\"innerError\":\\{[^}]*}",
              "(delta|next)Link\":\"[^\"]*",
              "\"accountName\":\"[^\"]*",
              "\"subscriptionIds\":\\[[^]]*",
              "domainDns\\w+\",\"id\":\"[^\"]*",
              "ms[0-9]{8}",
              "\"id\":\"[\\w-]{43}\",\"servicePlans\""));

  private final Client server = Client.of(Transport.inProcess(), "/_fake");

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5, 6})
  void afterRandomWritesAndMovesOfTheClock(long seed) {
    Random random = new Random(seed);
    Sandbox source = FullTenant.on(server);
    Map<Boolean, List<RouteSample>> samples =
        RouteSample.all(source).stream()
            .collect(Collectors.partitioningBy(sample -> sample.route().writes()));
    List<RouteSample> writes = samples.get(true);
    Map<Graph, Client> chief = FullTenant.as(source, "chief");
    for (int step = 0; step < 15 * seed; step++) {
      if (random.nextInt(8) == 0) {
        source.advance(MOVES.get(random.nextInt(MOVES.size())));
      } else {
        writes.get(random.nextInt(writes.size())).send(chief);
      }
    }
    List<String> expected = answers(source, samples.get(false));
    for (Sandbox copy : List.of(source.cloned(), source.reloaded())) {
      List<String> actual = answers(copy, samples.get(false));
      for (int i = 0; i < expected.size(); i++) {
        assertThat(actual.get(i)).isEqualTo(expected.get(i));
      }
    }
  }

  private static List<String> answers(Sandbox tenant, List<RouteSample> reads) {
    Map<Graph, Client> chief = FullTenant.as(tenant, "chief");
    return Stream.concat(
            reads.stream()
                .map(read -> read + " " + comparable(tenant, read.in(tenant).send(chief))),
            Stream.of("/clock", "/settings", "/roles", "/assignments")
                .map(path -> comparable(tenant, tenant.control().get(path))))
        .toList();
  }

  private static String comparable(Sandbox tenant, Answer answer) {
    String body = answer.body().replace(tenant.id(), "TENANT").replace(tenant.domain(), "DOMAIN");
    return answer.status() + " " + OWN_PARTS.matcher(body).replaceAll("");
  }
}
