package dev.faketenant;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

  /** From the top down. Packages in one row do not know each other. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("server"),
          List.of("aadgraph", "msgraph", "login", "control"),
          List.of("odata"),
          List.of("http", "access", "seed"),
          List.of("tenant"),
          List.of("directory"));

  private static String pattern(String name) {
    return "dev.faketenant." + name + "..";
  }

  @Test
  void aRequestFlowsDownAndNeverBackUp() {
    List<String> above = new ArrayList<>();
    for (List<String> layer : LAYERS) {
      above.addAll(layer);
      for (String name : layer) {
        String[] forbidden =
            above.stream()
                .filter(other -> !other.equals(name))
                .map(ArchitectureTest::pattern)
                .toArray(String[]::new);
        if (forbidden.length > 0) {
          noClasses()
              .that()
              .resideInAPackage(pattern(name))
              .should()
              .dependOnClassesThat()
              .resideInAnyPackage(forbidden)
              .check(CLASSES);
        }
      }
    }
    assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
        .containsExactlyInAnyOrderElementsOf(
            above.stream().map(name -> "dev.faketenant." + name).toList());
  }

  @Test
  void theRulesKnowNothingOfHttpJsonOrQuarkus() {
    noClasses()
        .that()
        .resideInAnyPackage(pattern("directory"), pattern("tenant"))
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages(
            "java..", "dev.faketenant..", "org.pcollections..", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void onlyTheServerKnowsOfSockets() {
    noClasses()
        .that()
        .resideOutsideOfPackage(pattern("server"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.quarkus..", "io.vertx..", "io.netty..", "jakarta..")
        .check(CLASSES);
  }
}
