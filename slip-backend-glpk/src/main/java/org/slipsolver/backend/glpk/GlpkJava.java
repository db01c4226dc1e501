package org.slipsolver.backend.glpk;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The installed glpk-java, called by name so that SLIP neither builds against it nor bundles it.
 */
final class GlpkJava {
  private static final String PACKAGE = "org.gnu.glpk.";

  private final ClassLoader loader;
  private final Class<?> functions;
  private final Map<String, Method> methods = new ConcurrentHashMap<>();

  private GlpkJava(ClassLoader loader) throws ClassNotFoundException {
    this.loader = loader;
    functions = loader.loadClass(PACKAGE + "GLPK");
  }

  /** Loads glpk-java from where the settings say. A JVM can do this only once. */
  static GlpkJava load() throws IOException, ClassNotFoundException {
    return load(Path.of(setting("slip.glpk.jar")), setting("slip.glpk.library"));
  }

  /** Takes the path of the JNI library, or an empty one for the usual places. */
  static GlpkJava load(Path jar, String library) throws IOException, ClassNotFoundException {
    if (!Files.isRegularFile(jar)) {
      throw new IOException("there is no " + jar);
    }
    if (!library.isEmpty() && !Files.isRegularFile(Path.of(library))) {
      throw new IOException("there is no " + library);
    }
    GlpkJava glpk = new GlpkJava(new Loader(jar, library));
    glpk.call("glp_version");
    return glpk;
  }

  /** Calls a function of the class GLPK. */
  Object call(String function, @Nullable Object... arguments) {
    return invoke(functions, null, function, arguments);
  }

  /** Calls a method of one of glpk-java's objects. */
  Object callOn(Object target, String method, Object... arguments) {
    return invoke(target.getClass(), target, method, arguments);
  }

  int constant(String name) {
    try {
      return functions.getField(name).getInt(null);
    } catch (ReflectiveOperationException e) {
      throw failure(name, e);
    }
  }

  /** A parameter structure such as glp_iocp, which its method {@code delete} frees. */
  Object create(String structure) {
    try {
      return type(structure).getConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw failure(structure, e);
    }
  }

  /**
   * Lends the work a new glp_prob, and deletes it afterwards. GLPK prints its errors to stdout even
   * when told to be quiet, so its text is caught and becomes the message of the exception.
   */
  void withProblem(Consumer<Object> work) {
    StringBuilder printed = new StringBuilder();
    call("glp_term_hook", null, null);
    call("glp_term_out", constant("GLP_OFF"));
    var unused =
        listening(
            "GlpkTerminal",
            printed::append,
            () -> {
              Object problem = call("glp_create_prob");
              boolean freed = false;
              try {
                work.accept(problem);
                return problem;
              } catch (RuntimeException e) {
                freed = isGlpkError(e);
                throw freed
                    ? new IllegalStateException(
                        "GLPK failed: " + printed.toString().strip().replaceAll("\\s*\\R", "; "), e)
                    : e;
              } finally {
                if (!freed) {
                  call("glp_delete_prob", problem);
                }
              }
            });
  }

  /** Runs a search while GLPK hands its glp_tree to the listener. */
  <T> T searching(Consumer<Object> listener, Supplier<T> search) {
    return listening("GlpkCallback", listener, search);
  }

  /** Listens on this thread only. A listener that must return something says "do not print". */
  private <T> T listening(String source, Consumer<Object> listener, Supplier<T> work) {
    Object proxy =
        Proxy.newProxyInstance(
            loader,
            new Class<?>[] {type(source + "Listener")},
            (self, method, arguments) -> {
              if (method.getName().equals("equals")) {
                return self == arguments[0];
              }
              listener.accept(arguments[0]);
              return false;
            });
    invoke(type(source), null, "addListener", proxy);
    try {
      return work.get();
    } finally {
      invoke(type(source), null, "removeListener", proxy);
    }
  }

  /** Whether GLPK's error hook has run, which frees all that GLPK holds for this thread. */
  private boolean isGlpkError(Throwable failure) {
    Throwable cause = failure.getCause();
    return type("GlpkException").isInstance(failure) || (cause != null && isGlpkError(cause));
  }

  private Class<?> type(String name) {
    try {
      return loader.loadClass(PACKAGE + name);
    } catch (ClassNotFoundException e) {
      throw failure(name, e);
    }
  }

  /** A null or void result comes back as an empty string. */
  private Object invoke(
      Class<?> type, @Nullable Object target, String name, @Nullable Object... arguments) {
    Method method =
        methods.computeIfAbsent(
            type.getName() + name,
            unused ->
                Stream.of(type.getMethods())
                    .filter(candidate -> candidate.getName().equals(name))
                    .findFirst()
                    .orElseThrow(() -> new IllegalStateException("glpk-java lacks " + name)));
    try {
      return Objects.requireNonNullElse(method.invoke(target, arguments), "");
    } catch (ReflectiveOperationException e) {
      throw failure(name, e);
    }
  }

  private static IllegalStateException failure(String name, ReflectiveOperationException e) {
    return new IllegalStateException(name + ": " + Objects.requireNonNullElse(e.getCause(), e), e);
  }

  /**
   * A system property, or else an environment variable, or else the Maven property of the build.
   */
  private static String setting(String name) throws IOException {
    String value =
        System.getProperty(name, System.getenv(name.toUpperCase(Locale.ROOT).replace('.', '_')));
    if (value != null && !value.isBlank()) {
      return value;
    }
    try (InputStream built = GlpkJava.class.getResourceAsStream(name + ".txt")) {
      return new String(built.readAllBytes(), StandardCharsets.UTF_8).strip();
    }
  }

  /** Finds the JNI library also where java.library.path does not reach. */
  private static final class Loader extends URLClassLoader {
    private final String library;

    Loader(Path jar, String library) throws IOException {
      super(new URL[] {jar.toUri().toURL()}, GlpkJava.class.getClassLoader());
      this.library = library;
    }

    @Override
    protected @Nullable String findLibrary(String name) {
      if (!library.isEmpty()) {
        return Path.of(library).toAbsolutePath().toString();
      }
      String processor = System.getProperty("os.arch").replace("amd64", "x86_64");
      return Stream.of(
              "/usr/lib/" + processor + "-linux-gnu/jni", "/usr/lib/jni", "/usr/local/lib/jni")
          .map(folder -> Path.of(folder, System.mapLibraryName(name)))
          .filter(Files::isRegularFile)
          .map(Path::toString)
          .findFirst()
          .orElse(null);
    }
  }
}
