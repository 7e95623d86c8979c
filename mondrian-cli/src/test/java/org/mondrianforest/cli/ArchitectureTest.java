package org.mondrianforest.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.mondrianforest");
  private static final String[] CORE =
      Stream.concat(
              Stream.of("org.mondrianforest"),
              Stream.of(packages("data", "partition", "random", "spelling", "tree")))
          .toArray(String[]::new);

  private static String[] packages(String... names) {
    return Arrays.stream(names)
        .map(name -> "org.mondrianforest." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void dependenciesPointDownTheLayers() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("core")
        .definedBy(CORE)
        .layer("regression")
        .definedBy(packages("regression", "forest", "space", "tuning", "budget"))
        .layer("classification")
        .definedBy(packages("classification"))
        .layer("aggregation")
        .definedBy(packages("aggregation", "online"))
        .layer("application")
        .definedBy(packages("model", "score", "state", "analysis"))
        .layer("io")
        .definedBy(packages("io"))
        .layer("cli")
        .definedBy(packages("cli"))
        .whereLayer("core")
        .mayNotAccessAnyLayer()
        .whereLayer("regression")
        .mayOnlyAccessLayers("core")
        .whereLayer("classification")
        .mayOnlyAccessLayers("core", "regression")
        .whereLayer("aggregation")
        .mayOnlyAccessLayers("core", "regression")
        .whereLayer("application")
        .mayOnlyBeAccessedByLayers("io", "cli")
        .whereLayer("io")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(CLASSES);
  }

  @Test
  void theCoreKnowsNoFileLoggerOrThread() {
    noClasses()
        .that()
        .resideInAnyPackage(CORE)
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "(java\\.io|java\\.nio\\.file|java\\.util\\.concurrent|org\\.slf4j)\\..*|java\\.lang\\.Thread")
        .check(CLASSES);
  }

  @Test
  void onlyAdaptersKnowFilesAndFormats() {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("io"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.fasterxml..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("io", "cli"))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("java.nio.file..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideOutsideOfPackages(packages("cli"))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ch.qos..", "picocli..")
        .check(CLASSES);
  }

  @Test
  void nothingUsesJavaSerialization() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.io\\.Object(In|Out)putStream")
        .check(CLASSES);
  }

  @Test
  void theAdaptersPackagesHaveNoCycles() {
    slices().matching("org.mondrianforest.io.(*)..").should().beFreeOfCycles().check(CLASSES);
  }
}
