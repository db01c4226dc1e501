package org.slipsolver.bench;

import java.util.List;
import java.util.Optional;
import org.slipsolver.api.Backend;
import org.slipsolver.api.BadInputException;
import org.slipsolver.core.Method;
import org.slipsolver.core.Slip;
import org.slipsolver.report.format.Json;

/** A method and the backend that it runs on. */
public record Pairing(Method method, String backend) {
  public static final String ANY_BACKEND = "auto";

  /**
   * Each method on each of the backends that serve it. A method that needs none appears once.
   *
   * @throws BadInputException if a backend does not load, or none serves one of the methods
   */
  public static List<Pairing> all(List<Method> methods, List<String> backends, Bench bench) {
    backends.stream().filter(id -> !id.equals(ANY_BACKEND)).forEach(bench::requireBackend);
    return methods.stream()
        .flatMap(method -> of(method, backends, bench).stream())
        .distinct()
        .toList();
  }

  /** The first with the default method. */
  public static Optional<Pairing> firstDefault(List<Pairing> pairings) {
    return pairings.stream().filter(pairing -> pairing.method == Method.AUTO).findFirst();
  }

  public Slip applyTo(Slip slip) {
    return slip.method(method).backend(backend);
  }

  /** The method, and the backend if one is named. */
  public static String label(String method, String backend) {
    return method + (backend.equals(ANY_BACKEND) ? "" : " on " + backend);
  }

  public String label() {
    return label(Json.word(method), backend);
  }

  private static List<Pairing> of(Method method, List<String> backends, Bench bench) {
    List<Backend> serving = bench.plugins().backends(method);
    if (serving.isEmpty()) {
      return List.of(new Pairing(method, ANY_BACKEND));
    }
    List<Pairing> pairings =
        backends.stream()
            .filter(
                id ->
                    id.equals(ANY_BACKEND)
                        || serving.stream().map(Backend::id).anyMatch(id::equals))
            .map(id -> new Pairing(method, id))
            .toList();
    if (pairings.isEmpty()) {
      throw new BadInputException(
          "backends: none of them serves the method " + Json.word(method) + "; add \"auto\"");
    }
    return pairings;
  }
}
