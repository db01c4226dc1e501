package org.slipsolver.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ModuleRulesTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.slipsolver");
  private static final String[] PLUGINS = {"org.slipsolver.backend..", "org.slipsolver.problems.."};

  @Test
  void theApiNeedsOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage("org.slipsolver.api..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("org.slipsolver.api..", "java..", "org.jspecify..")
        .check(MAIN);
  }

  @Test
  void pluginsKnowOnlyTheApi() {
    noClasses()
        .that()
        .resideInAnyPackage(PLUGINS)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.slipsolver.core..", "org.slipsolver.cli..")
        .check(MAIN);
    slices().matching("org.slipsolver.backend.(*)..").should().notDependOnEachOther().check(MAIN);
  }

  @Test
  void noModuleNamesAPluginsClass() {
    noClasses()
        .that()
        .resideOutsideOfPackages(PLUGINS)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(PLUGINS)
        .check(MAIN);
  }

  @Test
  void onlyCoreSeesGuice() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.slipsolver.core")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.google.inject..")
        .check(MAIN);
  }
}
