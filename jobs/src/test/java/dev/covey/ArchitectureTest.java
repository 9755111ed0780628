package dev.covey;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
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
        .resideOutsideOfPackage("dev.covey.internal.cli")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("dev.covey.internal.cli", "picocli..")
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

  @Test
  void thePublicApiShowsNoInternalType() {
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : PRODUCT) {
      if (!isInternal(type) && type.getModifiers().contains(JavaModifier.PUBLIC)) {
        type.getMembers().stream()
            .filter(
                member ->
                    member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED))
            .filter(
                member ->
                    member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal))
            .forEach(member -> leaks.add(member.getFullName()));
      }
    }
    assertThat(leaks).isEmpty();
  }

  private static boolean isInternal(JavaClass type) {
    return type.getPackageName().matches("dev\\.covey.*\\.internal.*");
  }
}
