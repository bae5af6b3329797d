package org.mfelab.reports;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(location -> !location.contains("jmh_generated"))
          .importPackages("org.mfelab");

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

  @Test
  void theApplicationsPackagesFormNoCycle() {
    slices().matching("org.mfelab.(*).internal.(*)").should().beFreeOfCycles().check(PRODUCT);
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
  void oneClassAloneUsesTheVectorApi() {
    noClasses()
        .that()
        .doNotHaveSimpleName("VectorKernel")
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
