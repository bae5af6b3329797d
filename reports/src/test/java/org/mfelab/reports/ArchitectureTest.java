package org.mfelab.reports;

import static com.tngtech.archunit.core.domain.JavaAccess.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("jmh_generated"))
          .importPackages("org.mfelab");

  private static final List<String> MODULES = List.of("core", "particles", "bench", "reports");

  private static final String[] VIEWS = {
    "org.mfelab.reports.internal.view..",
    "org.mfelab.reports.internal.paper..",
    "org.mfelab.reports.internal.study..",
    "org.mfelab.reports.internal.page..",
    "org.mfelab.reports.internal.render.."
  };

  private static final DescribedPredicate<JavaAccess<?>> RUNS_A_SOLVER =
      target(owner(resideInAnyPackage("org.mfelab.core..", "org.mfelab.particles..")))
          .and(target(nameMatching("solve.*|run|ensemble|forEachRun")));

  /** These start git, Maven, Slurm's commands or mfe itself. */
  private static final Pattern WRITES_COMMAND_LINES =
      Pattern.compile("/(slurm/\\w+|Git|Builds)\\.java$");

  @Test
  void aModuleDependsOnlyOnThoseAboveIt() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("core")
        .definedBy("org.mfelab.core..")
        .layer("particles")
        .definedBy("org.mfelab.particles..")
        .layer("bench")
        .definedBy("org.mfelab.bench..")
        .layer("reports")
        .definedBy("org.mfelab.reports..")
        .whereLayer("reports")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("bench")
        .mayOnlyBeAccessedByLayers("reports")
        .whereLayer("particles")
        .mayOnlyBeAccessedByLayers("bench", "reports")
        .check(PRODUCT);
  }

  /** A public package and its own machinery use each other, so the rule is for the machinery. */
  @Test
  void internalPackagesFormNoCycle() {
    slices().matching("org.mfelab.(*).internal.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void aPackageSaysWhatItIsFor() throws IOException {
    for (String module : MODULES) {
      for (Path file : sources(module, "main")) {
        assertTrue(
            Files.exists(file.resolveSibling("package-info.java")),
            file.getParent() + " has no info");
      }
    }
  }

  @Test
  void noPackageIsSplitOverModules() throws IOException {
    for (String module : MODULES) {
      for (String kind : List.of("main", "test")) {
        Path home = root(module, kind).resolve("org/mfelab").resolve(module);
        for (Path file : sources(module, kind)) {
          assertTrue(file.startsWith(home), file + " is in another module's package");
        }
      }
    }
  }

  @Test
  void aViewNeitherSimulatesNorSolves() {
    noClasses()
        .that()
        .resideInAnyPackage(VIEWS)
        .should()
        .accessTargetWhere(RUNS_A_SOLVER)
        .orShould()
        .accessTargetWhere(
            startsWorkIn(
                "org.mfelab.core.theory",
                "org.mfelab.core.pde",
                "org.mfelab.bench.internal.meanfield"))
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.(SweepWorkers|RunStore)")
        .check(PRODUCT);
  }

  @Test
  void aViewNeitherFitsNorJudges() {
    noClasses()
        .that()
        .resideInAnyPackage(VIEWS)
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.commons.math3..")
        .orShould()
        .accessTargetWhere(
            startsWorkIn(
                "org.mfelab.bench.internal.stats",
                "org.mfelab.bench.internal.stiffness",
                "org.mfelab.bench.internal.paper",
                "org.mfelab.bench.internal.gate",
                "org.mfelab.bench.internal.history"))
        .check(PRODUCT);
  }

  /** A command may hand one question to a solver; cells, repeats and statistics are bench's. */
  @Test
  void reportsHoldsNoExperiment() {
    noClasses()
        .that()
        .resideInAPackage("org.mfelab.reports..")
        .and()
        .resideOutsideOfPackage("org.mfelab.reports.internal.input")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.commons.math3..")
        .orShould()
        .accessTargetWhere(startsWorkIn("org.mfelab.bench.internal.stats"))
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("org.mfelab.reports..")
        .and()
        .resideOutsideOfPackage("org.mfelab.reports.internal.cli.single")
        .should()
        .accessTargetWhere(RUNS_A_SOLVER)
        .orShould()
        .callConstructorWhere(target(owner(simpleName("Comparison"))))
        .check(PRODUCT);
  }

  /** A result is made by a static method, and read by the methods of its instance. */
  private static DescribedPredicate<JavaAccess<?>> startsWorkIn(String... packages) {
    return DescribedPredicate.describe(
        "a static method in " + List.of(packages) + " is called",
        access ->
            resideInAnyPackage(packages).test(access.getTargetOwner())
                && !access.getTargetOwner().isEnum()
                && access.getTarget().resolveMember().stream()
                    .anyMatch(
                        member ->
                            member instanceof JavaMethod
                                && member.getModifiers().contains(JavaModifier.STATIC)));
  }

  /** They backquote a parameter, and {@code Advice} respells it for the command line. */
  @Test
  void aLibrarysMessageSpellsNoOption() throws IOException {
    Pattern option = Pattern.compile("\"[^\"\\n]*--(?!add-modules)[a-z][^\"\\n]*\"");
    for (String module : List.of("core", "particles", "bench")) {
      for (Path file : sources(module, "main")) {
        if (!WRITES_COMMAND_LINES.matcher(file.toUri().getPath()).find()) {
          Matcher spelled = option.matcher(Files.readString(file));
          assertFalse(spelled.find(), () -> file + " has " + spelled.group());
        }
      }
    }
  }

  private static Path root(String module, String kind) {
    return Path.of("..", module, "src", kind, "java");
  }

  private static List<Path> sources(String module, String kind) throws IOException {
    try (Stream<Path> files = Files.walk(root(module, kind))) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }

  @Test
  void theLibrariesTouchNoFileAndNoApplicationLibrary() {
    classes()
        .that()
        .resideInAnyPackage("org.mfelab.core..", "org.mfelab.particles..")
        .should()
        .onlyDependOnClassesThat()
        .resideOutsideOfPackages(
            "java.nio.file..", "java.awt..", "picocli..", "org.openjdk..", "tools..", "org.jfree..")
        .check(PRODUCT);
  }

  @Test
  void nothingPrintsPastTheConsole() {
    noClasses().should(ACCESS_STANDARD_STREAMS).check(PRODUCT);
  }

  @Test
  void theVectorKernelAloneUsesTheVectorApi() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.kernel\\.Vector(Kernel|Sums|Lists)")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(PRODUCT);
  }

  @Test
  void whatRunsBesideOtherBuildsUsesOnlyTheReleasedApi() {
    classes()
        .that()
        .resideInAPackage("org.mfelab.bench.internal.fork")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "",
            "java..",
            "com.sun.management",
            "org.openjdk.jmh..",
            "org.mfelab.bench.internal.fork",
            "org.mfelab.core",
            "org.mfelab.core.pde",
            "org.mfelab.particles")
        .check(PRODUCT);
  }
}
