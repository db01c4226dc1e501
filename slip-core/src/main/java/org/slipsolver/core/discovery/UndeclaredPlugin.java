package org.slipsolver.core.discovery;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Modifier;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.slipsolver.api.IntegerSubproblemSolver;
import org.slipsolver.api.MiqpSolver;
import org.slipsolver.api.ProblemPlugin;
import org.slipsolver.api.model.MilpSolver;

/**
 * Finds a plugin whose services file was forgotten. A plugin's libraries have none either, so only
 * the classes tell the two apart.
 */
final class UndeclaredPlugin {
  private static final List<Class<?>> SERVICES =
      List.of(
          ProblemPlugin.class, IntegerSubproblemSolver.class, MiqpSolver.class, MilpSolver.class);

  /** The deepest package that is looked for in a folder. */
  private static final int DEPTH = 12;

  private UndeclaredPlugin() {}

  /** A message that names the class and the missing file, for a jar or a folder of classes. */
  static Optional<String> in(Path entry, ClassLoader loader) {
    try (FileSystem jar = Files.isDirectory(entry) ? null : FileSystems.newFileSystem(entry)) {
      Path root = jar == null ? entry : jar.getPath("/");
      if (SERVICES.stream().anyMatch(service -> Files.exists(root.resolve(file(service))))) {
        return Optional.empty();
      }
      return classes(root).stream()
          .filter(UndeclaredPlugin::usesApi)
          .map(file -> root.relativize(file).toString().replaceAll("[/\\\\]", "."))
          .map(name -> name.substring(0, name.length() - ".class".length()))
          .flatMap(name -> advice(name, loader))
          .findFirst()
          .map(advice -> entry + " adds nothing, as it has no services file; " + advice);
    } catch (IOException | UncheckedIOException e) {
      return Optional.of(
          entry + " cannot be read (" + e.getMessage() + "); build or copy it again");
    }
  }

  static List<Path> classes(Path root) throws IOException {
    try (Stream<Path> files = Files.walk(root, DEPTH)) {
      return files.filter(file -> file.toString().endsWith(".class")).toList();
    } catch (UncheckedIOException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  /** Reading a class is much cheaper than loading it. */
  private static boolean usesApi(Path file) {
    try {
      return Files.readString(file, ISO_8859_1).contains("org/slipsolver/api/");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Stream<String> advice(String name, ClassLoader loader) {
    try {
      Class<?> type = Class.forName(name, false, loader);
      return SERVICES.stream()
          .filter(
              service ->
                  service.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers()))
          .map(service -> "name " + name + " in " + file(service));
    } catch (ClassNotFoundException | LinkageError notAPlugin) {
      return Stream.empty();
    }
  }

  private static String file(Class<?> service) {
    return "META-INF/services/" + service.getName();
  }
}
