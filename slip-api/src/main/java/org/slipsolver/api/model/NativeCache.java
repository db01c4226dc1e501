package org.slipsolver.api.model;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/** Unpacks native libraries from a jar on the classpath, once for each user and version. */
public final class NativeCache {
  private NativeCache() {}

  /** This platform as native jars name it: linux, darwin or win32, and then x86-64 or aarch64. */
  public static String platform() {
    String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
    String processor = System.getProperty("os.arch").replaceFirst("amd64|x86_64", "x86-64");
    return system.replaceFirst("^mac.*", "darwin").replaceFirst("^windows.*", "win32")
        + "-"
        + processor;
  }

  /**
   * Unpacks a folder of a jar into the user's cache, or else into a temporary folder that goes when
   * the JVM ends.
   *
   * @param folder the resource folder, without a slash
   * @param library the start of a file name in lower case, less any "lib"
   * @return that library, which lies beside the folder's other files
   */
  public static synchronized Path unpack(ClassLoader loader, String folder, String library)
      throws IOException {
    URL url = loader.getResource(folder + "/");
    if (url == null || !(url.openConnection() instanceof JarURLConnection connection)) {
      throw new FileNotFoundException("no jar on the classpath holds " + folder);
    }
    connection.setUseCaches(false);
    try (JarFile jar = connection.getJarFile()) {
      List<JarEntry> entries =
          jar.stream()
              .filter(e -> !e.isDirectory() && e.getName().startsWith(folder + "/"))
              .toList();
      String wanted =
          entries.stream()
              .map(NativeCache::fileName)
              .filter(
                  name ->
                      name.toLowerCase(Locale.ROOT).replaceFirst("^lib", "").startsWith(library))
              .findFirst()
              .orElseThrow(() -> new FileNotFoundException(folder + " holds no " + library));
      long version = entries.stream().mapToLong(JarEntry::getCrc).reduce(0, (a, b) -> 31 * a + b);
      Path target = root().resolve(folder + "-" + Long.toHexString(version));
      try {
        fill(Files.createDirectories(target), jar, entries);
      } catch (IOException unwritable) {
        target = Files.createTempDirectory("slip-");
        target.toFile().deleteOnExit();
        for (JarEntry entry : entries) {
          target.resolve(fileName(entry)).toFile().deleteOnExit();
        }
        fill(target, jar, entries);
      }
      return target.resolve(wanted);
    }
  }

  /** Each file appears whole or not at all, so processes that start together do no harm. */
  private static void fill(Path target, JarFile jar, List<JarEntry> entries) throws IOException {
    for (JarEntry entry : entries) {
      Path file = target.resolve(fileName(entry));
      if (!Files.isRegularFile(file) || Files.size(file) != entry.getSize()) {
        Path part = Files.createTempFile(target, "part", null);
        try (InputStream content = jar.getInputStream(entry)) {
          Files.copy(content, part, StandardCopyOption.REPLACE_EXISTING);
          Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
          Files.deleteIfExists(part);
        }
      }
    }
  }

  private static String fileName(JarEntry entry) {
    return entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
  }

  private static Path root() {
    String named = System.getProperty("slip.cache", System.getenv("SLIP_CACHE"));
    if (named != null && !named.isBlank()) {
      return Path.of(named).toAbsolutePath();
    }
    return Stream.of(System.getenv("XDG_CACHE_HOME"), System.getenv("LOCALAPPDATA"))
        .filter(folder -> folder != null && !folder.isBlank())
        .map(Path::of)
        .findFirst()
        .orElseGet(() -> Path.of(System.getProperty("user.home"), ".cache"))
        .resolve("slip")
        .toAbsolutePath();
  }
}
