package org.slipsolver.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.BadInputException;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.Slip;
import org.slipsolver.core.SolveException;
import org.slipsolver.core.input.PluginException;
import org.slipsolver.report.format.Machine;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The command's root: the options that all subcommands share, errors and exit statuses. */
@Command(
    name = "slip",
    description = "Integer optimal control with total-variation regularisation.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    footer =
        "%nExit status: 0 with a result, 3 if that breaks a constraint, 2 for bad input,"
            + " 1 for other failures, 130 on Ctrl-C.")
public final class Main {
  static final int BAD_INPUT = 2;
  static final int INTERRUPTED = 130;

  private static final List<Class<?>> SUBCOMMANDS =
      List.of(
          SolveCommand.class,
          EvaluateCommand.class,
          ExportCommand.class,
          SubproblemCommand.class,
          CheckGradientCommand.class,
          ServeCommand.class,
          BenchCommand.class,
          BackendsCommand.class,
          ProblemsCommand.class,
          CompletionCommand.class);

  final PrintWriter out;
  final PrintWriter err;
  final AtomicBoolean cancelled = new AtomicBoolean();

  /** What has gone wrong, for the answer to a request. */
  final List<String> complaints = new CopyOnWriteArrayList<>();

  /** The command {@code serve}, if this one is a request to it. */
  final @Nullable Main server;

  /** What Ctrl-C does besides setting {@link #cancelled}. */
  volatile Runnable onCtrlC = () -> {};

  @Option(
      names = "--json",
      scope = ScopeType.INHERIT,
      description = "Print JSON, and nothing else, on stdout.")
  boolean json;

  @Option(names = "--debug", scope = ScopeType.INHERIT, description = "Show stack traces.")
  boolean debug;

  @Option(
      names = "--plugins",
      paramLabel = "PATH",
      scope = ScopeType.INHERIT,
      description = "A plugin jar or a folder of them; may be repeated.")
  List<Path> pluginPaths = new ArrayList<>();

  /** By the paths that were given. Each jar is loaded once, as its native libraries must be. */
  private final Map<List<Path>, Plugins> discovered = new HashMap<>();

  Main(Writer out, Writer err) {
    this(out, err, null);
  }

  Main(Writer out, Writer err, @Nullable Main server) {
    this.server = server;
    this.out = new PrintWriter(out, true);
    this.err = new PrintWriter(err, true);
  }

  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    // Picocli would load these packages to convert types that no option has.
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    Main main = new Main(writer(FileDescriptor.out), writer(FileDescriptor.err));
    // What a plugin prints must not mix with the JSON.
    System.setOut(System.err);
    main.discoverAhead(args);
    CountDownLatch done = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> main.cancelAndAwait(done)));
    int status;
    try {
      status = main.run(args);
    } finally {
      done.countDown();
    }
    if (!main.cancelled.get()) {
      System.exit(status);
    }
  }

  int run(String... args) {
    try {
      return commandLine(args)
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler(
              (e, given) -> {
                complain(String.valueOf(e.getMessage()));
                CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
                err.println(
                    "See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
                return BAD_INPUT;
              })
          .setExecutionStrategy(
              parsed -> {
                json |= server != null;
                return new CommandLine.RunLast().execute(parsed);
              })
          .setExecutionExceptionHandler((e, command, parsed) -> fail(e))
          .execute(args);
    } catch (VirtualMachineError | LinkageError | AssertionError e) {
      return fail(e);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Each subcommand takes picocli a while to read, so one that comes first is added alone. */
  CommandLine commandLine(String... args) {
    CommandLine root = new CommandLine(this);
    SUBCOMMANDS.stream()
        .filter(type -> args.length > 0 && type.getAnnotation(Command.class).name().equals(args[0]))
        .findFirst()
        .ifPresentOrElse(root::addSubcommand, () -> SUBCOMMANDS.forEach(root::addSubcommand));
    return root;
  }

  Plugins plugins() {
    Plugins plugins = (server == null ? this : server).discoverOnce(allPluginPaths());
    warn(plugins.faults());
    return plugins;
  }

  /** A request has the server's plugins besides its own. */
  List<Path> allPluginPaths() {
    List<Path> inherited = server == null ? List.of() : server.pluginPaths;
    return Stream.concat(pluginPaths.stream(), inherited.stream()).distinct().toList();
  }

  /** Finds the plugins while picocli reads the arguments, unless those name more. */
  private void discoverAhead(String[] args) {
    if (Stream.of(args).noneMatch(word -> word.startsWith("--plugins"))) {
      Thread thread = new Thread(() -> discoverOnce(List.of()), "slip-discovery");
      // A command that needs plugins meets the same failure, and reports it.
      thread.setUncaughtExceptionHandler((failed, e) -> {});
      thread.setDaemon(true);
      thread.start();
    }
  }

  private synchronized Plugins discoverOnce(List<Path> given) {
    return discovered.computeIfAbsent(List.copyOf(given), Main::discover);
  }

  private static Plugins discover(List<Path> given) {
    List<Path> paths = new ArrayList<>(given);
    Optional.ofNullable(System.getProperty("slip.home"))
        .map(home -> Path.of(home, "plugins"))
        .filter(Files::isDirectory)
        .ifPresent(paths::add);
    return Plugins.discover(paths);
  }

  /** A solver that Ctrl-C stops. */
  Slip solver(Plugins plugins) {
    return Slip.solver(plugins).cancelWhen(cancelled::get);
  }

  void warn(List<String> warnings) {
    warnings.forEach(warning -> err.println("slip: warning: " + warning));
  }

  /** Says why the exit status is not 0. */
  void complain(String complaint) {
    complaints.add(complaint);
    err.println("slip: " + complaint);
  }

  /** Prints a line, with numbers that read the same in every locale. */
  @SuppressWarnings("AnnotateFormatMethod")
  void print(String format, Object... values) {
    out.println(String.format(Locale.ROOT, format, values));
  }

  private int fail(Throwable e) {
    boolean ours =
        e instanceof BadInputException
            || e instanceof SolveException
            || e instanceof PluginException
            || e instanceof UncheckedIOException;
    complain(
        e instanceof OutOfMemoryError
            ? "out of memory; use fewer cells, or a larger heap such as SLIP_JAVA_OPTS=-Xmx8g"
            : ours ? String.valueOf(e.getMessage()) : e.toString());
    if (debug) {
      e.printStackTrace(err);
    }
    return e instanceof BadInputException || e.getCause() instanceof BadInputException
        ? BAD_INPUT
        : 1;
  }

  /** On Ctrl-C, holds the JVM open while the solve stops and writes its best control. */
  private void cancelAndAwait(CountDownLatch done) {
    cancelled.set(true);
    onCtrlC.run();
    try {
      if (!done.await(10, TimeUnit.SECONDS)) {
        err.println("slip: the solve did not stop within 10 s");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Writer writer(FileDescriptor descriptor) {
    return new PrintWriter(new FileOutputStream(descriptor), false, StandardCharsets.UTF_8);
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"slip " + Machine.slipVersion()};
    }
  }
}
