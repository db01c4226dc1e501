package org.slipsolver.core.input;

import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.ControlSpace;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Problem;
import org.slipsolver.api.ProblemPlugin;
import org.slipsolver.core.SolveException;

/** A built-in's name or a problem file, and the keys that the command line overrides. */
public final class ProblemSource {
  private final String name;
  private final Map<String, Object> overrides;
  private final Optional<String> command;

  private ProblemSource(String name, Map<String, Object> overrides, Optional<String> command) {
    this.command = command;
    this.name = name;
    this.overrides = overrides;
  }

  /** A name that ends in {@code .toml} is a file. */
  public static ProblemSource of(String nameOrFile) {
    return new ProblemSource(nameOrFile, Map.of(), Optional.empty());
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
    return new ProblemSource(name, more, command);
  }

  /** Names the simulator of a file of the type {@code external}. The shell runs it. */
  public ProblemSource withObjectiveCommand(String shellCommand) {
    if (shellCommand.isBlank()) {
      throw new BadInputException(
          "--objective-command is empty; give one such as 'python3 model.py'");
    }
    return new ProblemSource(name, overrides, Optional.of(shellCommand));
  }

  /** Makes the problem, which the caller closes. */
  public Problem load(List<ProblemPlugin> plugins) {
    Path file = name.toLowerCase(Locale.ROOT).endsWith(".toml") ? Path.of(name) : null;
    Map<String, Object> entries = file == null ? new LinkedHashMap<>() : Documents.toml(file);
    entries.putAll(overrides);
    AtomicBoolean commandUsed = new AtomicBoolean();
    TableSettings settings =
        new TableSettings(
            name,
            file,
            "",
            entries,
            () -> {
              commandUsed.set(true);
              return command;
            });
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
    Problem made = settings.located(() -> create(plugin, settings));
    try {
      if (command.isPresent() && !commandUsed.get()) {
        throw new BadInputException(
            name
                + ": '"
                + id
                + "' does not use --objective-command; leave it out, or give a file with type = \"external\"");
      }
      Problem problem = settings.located(() -> withCommonKeys(made, settings));
      settings.rejectUnknownKeys();
      return problem;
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
      throw new SolveException(
          name
              + ": the plugin '"
              + plugin.id()
              + "' in "
              + jar
              + " failed to make the problem: "
              + e,
          e,
          null);
    }
  }

  private Problem withCommonKeys(Problem made, TableSettings settings) {
    ControlSpace.Builder space = made.space().toBuilder();
    if (settings.has("levels")) {
      Levels levels = settings.levels("levels");
      if (levels.components() != made.space().levels().components()) {
        throw settings.error(
            "levels", "each level must have " + made.space().levels().components() + " components");
      }
      space.levels(levels);
    }
    if (settings.has("level_costs")) {
      space.levelCosts(settings.numbers("level_costs"));
    }
    settings.applyNormAndBoundary(space);
    Problem.Builder problem =
        made.toBuilder()
            .name(name)
            .space(space.build())
            .alpha(settings.number("alpha", made.alpha()));
    if (settings.has("radius")) {
      problem.radius(settings.number("radius"));
    }
    return problem.build();
  }
}
