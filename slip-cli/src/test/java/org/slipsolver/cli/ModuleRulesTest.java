package org.slipsolver.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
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
          .withImportOption(location -> !location.contains("-tests.jar"))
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
        .resideInAnyPackage(
            "org.slipsolver.core..", "org.slipsolver.tables..", "org.slipsolver.cli..")
        .check(MAIN);
    slices().matching("org.slipsolver.backend.(*)..").should().notDependOnEachOther().check(MAIN);
  }

  @Test
  void tablesKnowNoProblemAndTheirPackagesFormNoCycle() {
    slices().matching("org.slipsolver.tables.(*)..").should().beFreeOfCycles().check(MAIN);
    noClasses()
        .that()
        .resideInAPackage("org.slipsolver.tables..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(
            "org\\.slipsolver\\.(?!tables\\.|api\\.(Settings|Clock|DataTable|DataSource|BadInputException)\\b).*")
        .check(MAIN);
  }

  @Test
  void onlyTablesKnowFormatsAndLayouts() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.slipsolver.tables..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.slipsolver.tables.format..",
            "org.slipsolver.tables.series..",
            "org.apache.commons.csv..",
            "org.dhatim..")
        .check(MAIN);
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
  void coresPackagesFormNoCycleAndInputStandsAlone() {
    slices().matching("org.slipsolver.core.(*)..").should().beFreeOfCycles().check(MAIN);
    noClasses()
        .that()
        .resideInAPackage("org.slipsolver.core.input..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.slipsolver.core..")
                .and(resideOutsideOfPackages("..core.input..")))
        .check(MAIN);
  }

  @Test
  void stagesLiveInSearchAndOnlyMethodsRunThem() {
    classes()
        .that()
        .implement("org.slipsolver.core.search.Stage")
        .should()
        .resideInAPackage("org.slipsolver.core.search..")
        .check(MAIN);
    classes()
        .that()
        .implement("org.slipsolver.core.run.Algorithm")
        .should()
        .resideInAnyPackage("..core.search", "..core.method")
        .check(MAIN);
    noClasses()
        .that()
        .resideOutsideOfPackages("..core.search..", "..core.method")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..core.search..")
        .check(MAIN);
    noClasses()
        .that()
        .resideInAPackage("org.slipsolver.core.*..")
        .and()
        .resideOutsideOfPackage("..core.solve")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..core.solve")
        .check(MAIN);
  }

  @Test
  void theSmoothSolverKnowsNoRunAndNoSearch() {
    noClasses()
        .that()
        .resideInAPackage("..core.smooth")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.slipsolver.core.*..")
                .and(resideOutsideOfPackages("..core.smooth", "..core.fit")))
        .check(MAIN);
  }

  @Test
  void theCorePackageHoldsOnlyReleasedTypesAndTheWiring() {
    classes()
        .that()
        .resideInAPackage("org.slipsolver.core")
        .and()
        .areTopLevelClasses()
        .and()
        .haveNameNotMatching(".*\\.(Wiring|package-info)")
        .should()
        .bePublic()
        .check(MAIN);
    noClasses()
        .that()
        .resideInAPackage("org.slipsolver.core.*..")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("org\\.slipsolver\\.core\\.(Slip|Wiring)")
        .check(MAIN);
  }

  @Test
  void otherModulesUseCoreAsItsUsersDo() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.slipsolver.core..")
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.slipsolver.core.*..")
                .and(resideOutsideOfPackages("..core.input..")))
        .check(MAIN);
  }

  @Test
  void coreKnowsNoReportAndReportsKnowNoBenchmarkOrCommand() {
    noClasses()
        .that()
        .resideInAPackage("org.slipsolver.core..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.slipsolver.report..")
        .check(MAIN);
    noClasses()
        .that()
        .resideInAnyPackage("org.slipsolver.core..", "org.slipsolver.report..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.slipsolver.bench..", "org.slipsolver.cli..")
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
