package org.rfdgm;

import static com.tngtech.archunit.core.domain.properties.HasName.AndFullName.Predicates.fullNameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.rfdgm.coupled.Coupling;
import org.rfdgm.formulation.Formulation;
import org.rfdgm.problem.Problem;

class ArchitectureTest {
  static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importUrl(Simulation.class.getProtectionDomain().getCodeSource().getLocation());

  /** Each package may use only those before it. */
  private static final List<String> ORDER =
      Stream.of(
              ".support",
              ".util",
              ".linalg",
              ".loss",
              ".loss.builtin",
              ".scales",
              ".program",
              ".qp",
              ".numeric.boxed",
              ".numeric.multipliers",
              ".sparse",
              ".numeric",
              ".problem",
              ".coupled",
              ".solver",
              ".fit",
              ".graph",
              ".network",
              ".network.analysis",
              ".change",
              ".briefing",
              ".method",
              ".method.supervision",
              ".method.steps",
              ".grid",
              ".formulation",
              ".method.rfdgm",
              ".method.centered",
              ".method.recentered",
              ".method.push",
              ".method.rival",
              ".method.selection",
              ".theory",
              ".run.settings",
              ".run.named",
              ".run",
              ".migration",
              ".monitor",
              ".engine",
              ".compare",
              ".actor.system",
              ".actor",
              ".cluster.transport",
              ".cluster.membership",
              ".cluster.job",
              ".cluster",
              ".python",
              ".input.text",
              ".input.numpy",
              ".input.matpower",
              ".input.config",
              ".input.time",
              ".input.table",
              ".input.network",
              ".input.problem",
              ".input",
              ".report",
              "",
              ".cli")
          .map(name -> "org.rfdgm" + name)
          .toList();

  @Test
  void aPackageUsesOnlyThoseBeforeIt() {
    assertThat(CLASSES).extracting(JavaClass::getPackageName).isSubsetOf(ORDER);
    for (int k = 0; k + 1 < ORDER.size(); k++) {
      noClasses()
          .that()
          .resideInAPackage(ORDER.get(k))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(ORDER.subList(k + 1, ORDER.size()).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  private static void onlyIn(List<String> users, String... libraries) {
    noClasses()
        .that()
        .resideOutsideOfPackages(users.toArray(String[]::new))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(libraries)
        .check(CLASSES);
  }

  @Test
  void librariesStayWhereTheyBelong() {
    onlyIn(List.of("..actor..", "..cluster.."), "akka..", "scala..");
    onlyIn(
        List.of("..cluster.transport", "..cluster.membership"), "akka.cluster..", "akka.remote..");
    onlyIn(List.of("..input..", "..actor..", "..cluster.."), "com.typesafe.config..");
    onlyIn(List.of("..cli"), "picocli..", "ch.qos.logback..");
  }

  @Test
  void theKindOfProblemIsChosenOnce() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Formulation.class)
        .should()
        .callMethod(Coupling.class, "of", Problem.class)
        .check(CLASSES);
  }

  @Test
  void theLibraryNeitherExitsNorPrints() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..cli")
        .should()
        .callMethod(System.class, "exit", int.class)
        .orShould()
        .callMethod(Runtime.class, "halt", int.class)
        .orShould()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(CLASSES);
    assertThat(Path.of("src/main/resources"))
        .isDirectoryNotContaining("glob:**/{logback*,application.conf}");
  }

  /** Only StrictMath gives the same bits on every machine. */
  @Test
  void resultsDoNotDependOnTheMachinesTranscendentalFunctions() {
    for (String name : List.of("exp", "expm1", "log", "log1p", "log10", "sin", "cos", "tanh")) {
      noClasses()
          .that()
          .resideOutsideOfPackages("..report", "..cli")
          .should()
          .callMethod(Math.class, name, double.class)
          .orShould()
          .callMethod(Math.class, "pow", double.class, double.class)
          .check(CLASSES);
    }
  }

  /** The JDK leaves the order and the compensation of these sums open. {@code Sums} does not. */
  @Test
  void resultsDoNotDependOnHowTheJdkAdds() {
    String sums =
        ".*\\.(DoubleStream\\.(sum|average)|DoubleSummaryStatistics\\.get(Sum|Average)"
            + "|Collectors\\.(summing|averaging)Double|DoubleAdder\\.\\w+)\\(.*";
    noClasses()
        .should()
        .accessTargetWhere(JavaAccess.Predicates.target(fullNameMatching(sums)))
        .check(CLASSES);
  }
}
