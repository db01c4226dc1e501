package org.slipsolver.api.model;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.JarURLConnection;
import java.net.URL;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Internal;

/** Unpacks native libraries from a jar on the classpath, once for each user and version. */
@Internal
public final class NativeCache {
  /**
   * The folders that stand in for an unusable cache until the JVM ends, by the name they replace.
   */
  private static final Map<String, Path> TEMPORARY = new HashMap<>();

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
   * Unpacks a folder of a jar into the user's cache. If that cannot be written, or if another user
   * can write it, a temporary folder serves until the JVM ends. Files that differ from the jar's
   * are replaced.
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
      String name = folder + "-" + Long.toHexString(version);
      try {
        return fill(privateFolder(root(System.getenv()).resolve(name)), jar, entries)
            .resolve(wanted);
      } catch (IOException unusable) {
        return fill(temporaryFolder(name, entries), jar, entries).resolve(wanted);
      }
    }
  }

  private static Path privateFolder(Path wanted) throws IOException {
    Path folder =
        (Ownership.isPosix()
                ? Files.createDirectories(wanted, PosixFilePermissions.asFileAttribute(rights()))
                : Files.createDirectories(wanted))
            .toRealPath();
    Ownership ownership = new Ownership();
    if (!ownership.isPrivate(folder) || !ownership.isIrreplaceable(folder)) {
      throw new IOException("another user can write " + folder);
    }
    return folder;
  }

  private static Path temporaryFolder(String name, List<JarEntry> entries) throws IOException {
    Path folder = TEMPORARY.get(name);
    if (folder == null || !Files.isDirectory(folder) || !new Ownership().isPrivate(folder)) {
      folder = Files.createTempDirectory("slip-");
      folder.toFile().deleteOnExit();
      for (JarEntry entry : entries) {
        folder.resolve(fileName(entry)).toFile().deleteOnExit();
      }
      TEMPORARY.put(name, folder);
    }
    return folder;
  }

  /** Each file appears whole or not at all, so processes that start together do no harm. */
  private static Path fill(Path folder, JarFile jar, List<JarEntry> entries) throws IOException {
    Ownership ownership = new Ownership();
    ByteBuffer buffer = ByteBuffer.allocateDirect(1 << 18);
    for (JarEntry entry : entries) {
      Path file = folder.resolve(fileName(entry));
      if (!Files.isRegularFile(file)
          || !ownership.isPrivate(file)
          || !matches(file, entry, buffer)) {
        Path part = Files.createTempFile(folder, "part", null);
        try {
          try (InputStream content = jar.getInputStream(entry);
              OutputStream copy = Files.newOutputStream(part)) {
            content.transferTo(copy);
          }
          if (Ownership.isPosix()) {
            Files.setPosixFilePermissions(part, rights());
          }
          Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
          Files.deleteIfExists(part);
        }
      }
    }
    return folder;
  }

  private static boolean matches(Path file, JarEntry entry, ByteBuffer buffer) throws IOException {
    CRC32 checksum = new CRC32();

    try (FileChannel content = FileChannel.open(file)) {
      while (content.read(buffer.clear()) >= 0) {
        checksum.update(buffer.flip());
      }
      return content.size() == entry.getSize() && checksum.getValue() == entry.getCrc();
    }
  }

  private static Set<PosixFilePermission> rights() {
    return PosixFilePermissions.fromString("rwxr-xr-x");
  }

  private static String fileName(JarEntry entry) {
    return entry.getName().substring(entry.getName().lastIndexOf('/') + 1);
  }

  /** Java gives a user without a passwd entry the home "?", so only absolute paths count. */
  static Path root(Map<String, String> environment) throws IOException {
    String named = System.getProperty("slip.cache", environment.get("SLIP_CACHE"));
    if (named != null && !named.isBlank()) {
      return Path.of(named).toAbsolutePath();
    }
    return absolute(environment.get("XDG_CACHE_HOME"))
        .or(() -> absolute(environment.get("LOCALAPPDATA")))
        .or(() -> absolute(environment.get("HOME")).map(home -> home.resolve(".cache")))
        .or(() -> absolute(System.getProperty("user.home")).map(home -> home.resolve(".cache")))
        .orElseThrow(() -> new IOException("this user has no home"))
        .resolve("slip");
  }

  private static Optional<Path> absolute(@Nullable String folder) {
    return Optional.ofNullable(folder).map(File::new).filter(File::isAbsolute).map(File::toPath);
  }
}
