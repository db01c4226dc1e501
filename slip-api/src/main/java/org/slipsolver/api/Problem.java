package org.slipsolver.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Minimise J(v) = F(v) + Σ measure(T)·levelCost(v_T) + α·TV(v), plus the start and stop costs of
 * any devices, over a space of controls.
 */
public final class Problem implements AutoCloseable {
  private final String name;
  private final ControlSpace space;
  private final Objective objective;
  private final double alpha;
  private final OptionalDouble radius;
  private final List<String> controlNames;
  private final Optional<Clock> clock;
  private final List<DataSource> sources;
  private final Map<String, String> replacements;

  private Problem(Builder builder) {
    name = builder.name;
    space = builder.space;
    objective = builder.objective;
    alpha = builder.alpha;
    radius = builder.radius;
    clock = builder.clock;
    sources = builder.sources;
    replacements = builder.replacements;
    int components = space.levels().components();
    controlNames =
        builder.controlNames.isEmpty()
            ? IntStream.rangeClosed(1, components).mapToObj(this::defaultName).toList()
            : builder.controlNames;
    Require.length("controls", controlNames.size(), components);
  }

  private String defaultName(int number) {
    if (space.hasDevices()) {
      return space.declaredDevices().get(number - 1).name();
    }
    return space.levels().components() == 1 ? "control" : "control" + number;
  }

  public static Builder builder(Discretization mesh, Levels levels, Objective objective) {
    return builder(ControlSpace.of(mesh, levels), objective);
  }

  public static Builder builder(ControlSpace space, Objective objective) {
    return new Builder(space, objective);
  }

  public Builder toBuilder() {
    Builder builder =
        new Builder(space, objective).name(name).alpha(alpha).controlNames(controlNames);
    builder.radius = radius;
    builder.clock = clock;
    builder.sources = sources;
    builder.replacements = replacements;
    return builder;
  }

  public String name() {
    return name;
  }

  public ControlSpace space() {
    return space;
  }

  public Objective objective() {
    return objective;
  }

  public double alpha() {
    return alpha;
  }

  /** The problem's own first radius Δ⁰, if it has one. */
  public OptionalDouble radius() {
    return radius;
  }

  /** A name for each component of a level. */
  public List<String> controlNames() {
    return controlNames;
  }

  /** What ties the time t to the calendar, if anything does. */
  public Optional<Clock> clock() {
    return clock;
  }

  /** The parts of data files that the problem was made from. */
  public List<DataSource> sources() {
    return sources;
  }

  /**
   * The values that {@code --set} replaced, as they were given, by full names such as {@code
   * parameters.k}.
   */
  public Map<String, String> replacements() {
    return replacements;
  }

  /** Whether there are variables, continuous controls or free switching times to choose. */
  public boolean hasReals() {
    return objective.jointFit().isPresent();
  }

  /** Each variable and continuous control at its start, on the problem's own cells. */
  public Reals initialReals() {
    Reals reals = Reals.none();
    for (Unknown variable : objective.jointFit().map(JointFit::variables).orElse(List.of())) {
      reals = reals.withVariable(variable.name(), variable.start());
    }
    for (Unknown control : objective.jointFit().map(JointFit::continuous).orElse(List.of())) {
      double[] values = new double[space.cells()];
      Arrays.fill(values, control.start());
      reals = reals.withContinuous(control.name(), values);
    }
    return reals;
  }

  /**
   * The problem with its real unknowns fixed, whose only unknown is the control. Its mesh has the
   * given nodes, or else is this one's, stretched to a free end. Its levels are those that the
   * reals list, if any. It is closed with this one.
   *
   * @throws BadInputException if a value is missing, out of bounds or not one of this problem
   */
  public Problem at(Reals reals) {
    Optional<Levels> listed = reals.levels();
    if (listed.isPresent()) {
      if (space.listsAllLevels()) {
        throw new BadInputException(name + " lists all its levels, so the reals may list none");
      }
      ControlSpace listing = space.toBuilder().levels(listed.get()).build();
      return toBuilder().space(listing).build().at(reals.withoutLevels());
    }
    Optional<JointFit> fit = objective.jointFit();
    if (fit.isEmpty()) {
      if (!reals.isEmpty()) {
        throw new BadInputException(
            name + " has no variables, continuous controls or free switching times");
      }
      return this;
    }
    Fixing fixing = new Fixing(fit.get(), reals);
    Discretization mesh = fixing.mesh(space.mesh());
    return toBuilder()
        .space(space.toBuilder().mesh(mesh).build())
        .objective(fit.get().at(mesh, fixing.variables(), fixing.continuous(mesh.cells())))
        .build();
  }

  /**
   * A problem with the same J whose α·TV holds the devices' start and stop costs too, for solvers
   * that know only TV. Its jumps are then weighted, and those of the first cell may be negative, so
   * take them from {@link ControlSpace#jump} and {@link ControlSpace#boundaryJump} alone. It is
   * closed with this one.
   */
  @Internal
  public Problem withCostsInTv() {
    List<DeclaredDevice> devices = space.declaredDevices();
    return DeviceJumps.scale(devices, 0) == 0
        ? this
        : toBuilder()
            .space(space.withCostsInJumps(alpha))
            .alpha(DeviceJumps.scale(devices, alpha))
            .build();
  }

  /** Closes the objective. */
  @Override
  public void close() {
    objective.close();
  }

  /** Collects the parts of a problem. */
  public static final class Builder {
    private String name = "problem";
    private ControlSpace space;
    private Objective objective;
    private double alpha;
    private OptionalDouble radius = OptionalDouble.empty();
    private List<String> controlNames = List.of();
    private Optional<Clock> clock = Optional.empty();
    private List<DataSource> sources = List.of();
    private Map<String, String> replacements = Map.of();

    private Builder(ControlSpace space, Objective objective) {
      this.space = space;
      this.objective = objective;
    }

    public Builder name(String name) {
      this.name = name;
      return this;
    }

    public Builder space(ControlSpace space) {
      this.space = space;
      return this;
    }

    public Builder objective(Objective objective) {
      this.objective = objective;
      return this;
    }

    /** The weight α of the total variation; 0 unless set. */
    public Builder alpha(double alpha) {
      this.alpha = Require.notNegative("alpha", alpha);
      return this;
    }

    /** Δ⁰. Unless set, it lets a sixteenth of the domain move to a neighbouring level. */
    public Builder radius(double radius) {
      this.radius = OptionalDouble.of(Require.notNegative("radius", radius));
      return this;
    }

    public Builder controlNames(List<String> names) {
      controlNames = List.copyOf(names);
      return this;
    }

    public Builder clock(Clock clock) {
      this.clock = Optional.of(clock);
      return this;
    }

    public Builder sources(List<DataSource> sources) {
      this.sources = List.copyOf(sources);
      return this;
    }

    @Internal
    public Builder replacements(Map<String, String> replacements) {
      this.replacements = Collections.unmodifiableMap(new LinkedHashMap<>(replacements));
      return this;
    }

    public Problem build() {
      return new Problem(this);
    }
  }
}
