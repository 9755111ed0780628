package dev.covey;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location ->
                  !location.contains("test-classes")
                      && !location.contains("Test")
                      && !location.contains("/testing/"))
          .importPackages("dev.covey.core", "dev.covey.internal", "dev.covey.spark");

  @Test
  void theCoreKnowsNeitherSparkNorFiles() {
    noClasses()
        .that()
        .resideInAPackage("dev.covey.core..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.apache..",
            "scala..",
            "java.nio.file..",
            "dev.covey.internal..",
            "dev.covey.spark..")
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.covey.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void nothingDependsOnTheCommandLine() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.covey.internal.cli..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.covey.internal.cli..", "picocli..")
        .check(PRODUCT);
  }

  @Test
  void theVectorApiStaysInClassesThatAreLoadedByName() {
    noClasses()
        .that()
        .haveSimpleNameNotStartingWith("Vector")
        .or()
        .arePublic()
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator.vector")
        .check(PRODUCT);
  }
}
