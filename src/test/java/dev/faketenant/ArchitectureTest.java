package dev.faketenant;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES = new ClassFileImporter().importPath("target/classes");

  /** From the top down. Packages in one row do not know each other. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("cli"),
          List.of("server", "importer"),
          List.of("aadgraph", "msgraph", "login", "arm", "control"),
          List.of("graph", "report"),
          List.of("odata", "access"),
          List.of("token", "seed"),
          List.of("http"),
          List.of("document", "tenant"),
          List.of("pim"),
          List.of("roles"),
          List.of("audit"),
          List.of("directory"),
          List.of("store", "rights"),
          List.of("schema"),
          List.of("text"),
          List.of("refusal"));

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
  void noPackagesFormACycle() {
    SlicesRuleDefinition.slices()
        .matching("dev.faketenant.(*)..")
        .should()
        .beFreeOfCycles()
        .check(CLASSES);
  }

  @Test
  void theRulesKnowNothingOfHttpJsonOrQuarkus() {
    noClasses()
        .that()
        .resideInAnyPackage(
            Stream.of(
                    "tenant",
                    "pim",
                    "audit",
                    "roles",
                    "directory",
                    "rights",
                    "store",
                    "schema",
                    "text",
                    "refusal")
                .map(ArchitectureTest::pattern)
                .toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages("java..", "javax.security..", "dev.faketenant..", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void onlyTheServerAndItsCommandLineKnowOfSockets() {
    noClasses()
        .that()
        .resideOutsideOfPackages(pattern("server"), pattern("cli"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.quarkus..", "io.vertx..", "io.netty..", "jakarta..")
        .check(CLASSES);
  }
}
