package org.slipsolver.core.input;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Clock;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Problem;
import org.slipsolver.api.ProblemPlugin;
import org.slipsolver.tables.text.Documents;
import org.slipsolver.tables.text.Spelling;

/** A built-in's name or a problem file, and the keys that the command line overrides. */
public final class ProblemSource {
  private final String name;
  private final Map<String, Object> overrides;
  private final List<Map.Entry<String, String>> replacements;
  private final Optional<String> command;

  private ProblemSource(
      String name,
      Map<String, Object> overrides,
      List<Map.Entry<String, String>> replacements,
      Optional<String> command) {
    this.replacements = replacements;
    this.command = command;
    this.name = name;
    this.overrides = overrides;
  }

  /** A name that ends in {@code .toml} is a file. */
  public static ProblemSource of(String nameOrFile) {
    return new ProblemSource(nameOrFile, Map.of(), List.of(), Optional.empty());
  }

  /** Replaces a key, such as {@code alpha}. */
  public ProblemSource with(String key, Number value) {
    return overriding(key, value);
  }

  /** Replaces a key by a list, such as a grid's {@code cells}. */
  public ProblemSource with(String key, List<? extends Number> values) {
    return overriding(key, List.copyOf(values));
  }

  private ProblemSource overriding(String key, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(overrides);
    more.put(key, value);
    return new ProblemSource(name, more, replacements, command);
  }

  /**
   * Replaces one value, as {@code --set name=value} does. {@link #load} refuses a name that is
   * unknown or ambiguous, and lists the choices.
   *
   * @param name {@code parameters.k}, {@code states.x.initial}, {@code clock.start}, {@code
   *     boundary.left} or {@code rules.elapsed}; or for short {@code k}, {@code x}, {@code start},
   *     {@code left} or {@code elapsed}. For a device, {@code pump.left} or {@code pump.elapsed}
   * @param value as it would stand in the file; a formula needs no quotes
   */
  public ProblemSource set(String name, String value) {
    List<Map.Entry<String, String>> more = new ArrayList<>(replacements);
    more.add(Map.entry(name.strip(), value.strip()));
    return new ProblemSource(this.name, overrides, more, command);
  }

  /** Names the simulator of a file of the type {@code external}. The shell runs it. */
  public ProblemSource withObjectiveCommand(String shellCommand) {
    if (shellCommand.isBlank()) {
      throw new BadInputException(
          "--objective-command is empty; give one such as 'python3 model.py'");
    }
    return new ProblemSource(name, overrides, replacements, Optional.of(shellCommand));
  }

  /**
   * Makes the problem, which the caller closes.
   *
   * @throws BadInputException if the name, the file or its data are at fault
   * @throws PluginException if the plugin is
   */
  public Problem load(List<ProblemPlugin> plugins) {
    Path file = name.toLowerCase(Locale.ROOT).endsWith(".toml") ? Path.of(name) : null;
    Map<String, Object> entries = file == null ? new LinkedHashMap<>() : Documents.toml(file);
    entries.putAll(overrides);
    Map<String, String> replaced = Replacements.apply(name, entries, replacements);
    Loading loading = new Loading(name, file, command, entries, replaced.keySet());
    TableSettings settings = new TableSettings(loading, "", entries);
    String id = file == null ? name : settings.text("type");
    ProblemPlugin plugin =
        plugins.stream()
            .filter(candidate -> candidate.id().equals(id))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        name
                            + ": there is no problem '"
                            + id
                            + "'; "
                            + Spelling.advice(
                                id, plugins.stream().map(ProblemPlugin::id).toList())));
    if (file == null && plugin.needsFile()) {
      throw new BadInputException(
          name + " is a type of problem file; give a .toml file with type = \"" + id + "\"");
    }
    if (settings.has("clock")) {
      loading.clock = Optional.of(ClockTable.read(settings.table("clock")));
    }
    Problem made = loading.located(() -> create(plugin, settings));
    try {
      if (loading.hasUnusedCommand()) {
        throw new BadInputException(
            name
                + ": '"
                + id
                + "' does not use --objective-command; leave it out, or give a file with type = \"external\"");
      }
      Problem.Builder problem = loading.located(() -> withCommonKeys(made, settings));
      loading.clock.ifPresent(clock -> problem.clock(checked(clock, made, settings)));
      settings.rejectUnknownKeys();
      return loading.located(problem.sources(loading.files.finish()).replacements(replaced)::build);
    } catch (RuntimeException e) {
      made.close();
      throw e;
    }
  }

  private Problem create(ProblemPlugin plugin, TableSettings settings) {
    try {
      return Objects.requireNonNull(plugin.create(settings), "it returned null");
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
      CodeSource code = plugin.getClass().getProtectionDomain().getCodeSource();
      String jar =
          code == null || code.getLocation() == null
              ? plugin.getClass().getName()
              : URLDecoder.decode(
                  code.getLocation().getPath().replace("+", "%2B"), StandardCharsets.UTF_8);
      throw new PluginException(
          name
              + ": the plugin '"
              + plugin.id()
              + "' in "
              + jar
              + " failed to make the problem: "
              + e,
          e);
    }
  }

  /** A clock must be able to show the whole interval. */
  private static Clock checked(Clock clock, Problem made, TableSettings settings) {
    if (!(made.space().mesh() instanceof IntervalMesh mesh)) {
      throw settings.error("clock", "only a problem in time, on an interval, has a clock");
    }
    settings.loading.located(() -> List.of(clock.at(mesh.start()), clock.at(mesh.end())));
    return clock;
  }

  private Problem.Builder withCommonKeys(Problem made, TableSettings settings) {
    ControlSpace.Builder space = made.space().toBuilder();
    if (settings.has("neighbours")) {
      if (!(made.space().mesh() instanceof GridMesh grid)) {
        throw settings.error("neighbours", "is for 2D grids, which this mesh is not; remove it");
      }
      space.mesh(grid.withNeighbours(settings.integer("neighbours", 4, 16)));
    }
    if (settings.has("levels")) {
      Levels levels = settings.levels("levels");
      if (levels.components() != made.space().levels().components()) {
        throw settings.error(
            "levels", "each level must have " + made.space().levels().components() + " components");
      }
      space.levels(levels);
    }

    Problem.Builder problem =
        made.toBuilder()
            .name(name)
            .space(SpaceTable.read(settings, made.controlNames(), space))
            .alpha(settings.number("alpha", made.alpha()));
    if (settings.has("radius")) {
      problem.radius(settings.number("radius"));
    }
    return problem;
  }
}
