package org.slipsolver.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.slipsolver.api.Internal;

/** Public, since only types nested in public ones count as API. */
public class ReleasedApiTest {
  private static final Path LISTING = Path.of("..", "released-api.txt");
  private static final String API =
      "org\\.slipsolver\\.((api|api\\.model|core|core\\.input|report)\\.[^.]+"
          + "|problems\\.ode\\.(Ode|OdeFit|StateConstraint)(\\$.*)?)";
  private static final String EXTEND =
      "mvn -q -Dquick -pl slip-cli -am test -Dtest=ReleasedApiTest"
          + " -Dsurefire.failIfNoSpecifiedTests=false -Dapi.extend";

  @Test
  void releasedApiIsKeptAndNewApiIsListed() throws IOException {
    Set<String> current =
        Signatures.of(
            new ClassFileImporter()
                    .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
                    .withImportOption(location -> !location.contains("-tests.jar"))
                    .importPackages(
                        "org.slipsolver.api",
                        "org.slipsolver.core",
                        "org.slipsolver.report",
                        "org.slipsolver.problems.ode")
                    .stream()
                    .filter(type -> type.getName().matches(API))
                    .<Class<?>>map(JavaClass::reflect)
                    .toList());
    assertThat(Signatures.breaks(released(), current)).as("breaks of released API").isEmpty();
    if (System.getProperty("api.extend") != null) {
      Files.writeString(LISTING, String.join("\n", current) + "\n");
    }
    Set<String> unlisted = new TreeSet<>(current);
    unlisted.removeAll(released());
    assertThat(unlisted).as("new API; make it non-public, or release it by: " + EXTEND).isEmpty();
  }

  @Test
  void theManualAndTheExamplesUseNothingInternal() throws IOException {
    List<String> internal = new ArrayList<>();
    for (JavaClass type :
        new ClassFileImporter().importPackages("org.slipsolver.api", "org.slipsolver.core")) {
      if (type.isAnnotatedWith(Internal.class)) {
        internal.add(type.getSimpleName());
      }
      type.getMethods().stream()
          .filter(method -> method.isAnnotatedWith(Internal.class))
          .forEach(method -> internal.add("." + method.getName() + "("));
    }
    assertThat(internal).contains("Calculator", "NativeCache", ".isUnitChain(");
    for (String folder : List.of("README.md", "docs", "examples")) {
      try (Stream<Path> files = Files.walk(Path.of("..", folder))) {
        for (Path file : files.filter(path -> path.toString().matches(".*\\.(md|java)")).toList()) {
          assertThat(file).content(UTF_8).doesNotContain(internal);
        }
      }
    }
  }

  @Test
  void whatCallersOrImplementersWouldNoticeIsABreak() {
    assertThat(Signatures.breaks(signatures(First.class), signatures(Broken.class)))
        .containsExactly(
            "gone or changed: Service: label() -> String",
            "gone or changed: Service: size(List<String>) -> int",
            "needs a default: Service: abstract close() -> void",
            "needs a default: Service: abstract label() -> String");
  }

  @Test
  void newDefaultsAreNoBreak() {
    assertThat(Signatures.breaks(signatures(First.class), signatures(Grown.class))).isEmpty();
  }

  private static Set<String> released() throws IOException {
    return Set.copyOf(Files.readAllLines(LISTING));
  }

  private static Set<String> signatures(Class<?> version) {
    return Signatures.of(List.of(version)).stream()
        .map(line -> "Service" + line.substring(line.indexOf(':')))
        .collect(toSet());
  }

  public interface First {
    void run();

    default String label() {
      return "";
    }

    default int size(List<String> items) {
      return items.size();
    }
  }

  public interface Broken {
    void run();

    void close();

    String label();

    default int size(List<Integer> items) {
      return items.size();
    }
  }

  public interface Grown {
    default void run() {}

    default void close() {}

    default String label() {
      return "";
    }

    default int size(List<String> items) {
      return items.size();
    }
  }
}
