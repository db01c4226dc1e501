package org.slipsolver.problems.ode.integration;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.slipsolver.api.Dynamics.Shape;
import org.slipsolver.api.Trace;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Structure;
import org.slipsolver.problems.formula.Thresholds;

/** A system given by formulas. */
public final class FormulaEquations extends Equations {
  /** An input or a definition. */
  public record Signal(String name, Trace.Role role, int node) {}

  /** What copies share. */
  private record Code(
      Symbols symbols,
      List<Signal> signals,
      FormulaMapping signalValues,
      double lag,
      Optional<CompiledScheme.Code> step,
      Optional<Irregularities> irregularities,
      boolean affineInControl) {}

  private final Code code;
  private final Mappings<FormulaMapping> mappings;

  private FormulaEquations(
      Outline outline, Traits traits, Code code, Mappings<FormulaMapping> mappings) {
    super(outline, traits, outline.levels().components());
    this.code = code;
    this.mappings = mappings;
  }

  /**
   * A cell's constraints take the data that hold {@code lag} before its end. Steps always end at
   * the jumps of a state, and at its kinks if {@code atKinks}.
   */
  public static FormulaEquations of(
      Outline outline,
      Symbols symbols,
      Mappings<int[]> formulas,
      List<Signal> signals,
      double lag,
      boolean atKinks) {
    Mappings<FormulaMapping> mappings =
        new Mappings<>(
            FormulaMapping.of(symbols, 0, formulas.initial()),
            FormulaMapping.of(symbols, 0, formulas.rates()),
            FormulaMapping.of(symbols, lag, formulas.cellConstraints()),
            FormulaMapping.of(symbols, 0, formulas.ending()));
    FormulaMapping signalValues =
        FormulaMapping.of(symbols, 0, signals.stream().mapToInt(Signal::node).toArray());
    Graph graph = symbols.graph;
    int[] rates = formulas.rates();
    int[] control = Arrays.copyOf(symbols.controls, outline.levels().components());
    int[] chosen = Graph.join(symbols.states, control);
    int states = symbols.states.length;
    Structure all =
        new Structure(graph, Graph.join(rates, formulas.cellConstraints(), formulas.ending()));
    Structure motion = new Structure(graph, Arrays.copyOf(rates, states));
    Structure costs = new Structure(graph, rates[states], formulas.ending()[0]);
    boolean linear = motion.degree(symbols.states) <= 1;
    // With fixed steps, a linear system with a piecewise linear cost stays a linear program.
    boolean program = linear && new Structure(graph, rates).isPiecewiseAffine(symbols.states);
    Thresholds thresholds = Irregularities.find(symbols, rates, atKinks && !program);
    int[] regime = thresholds.regime();
    TimeTerms terms = mappings.rates().terms();
    Optional<CompiledScheme.Code> step = CompiledScheme.compile(symbols, rates, regime, terms);
    Optional<Irregularities> rough =
        regime.length == 0
            ? Optional.empty()
            : Optional.of(new Irregularities(symbols, thresholds));
    Structure limits =
        new Structure(graph, Graph.join(formulas.cellConstraints(), formulas.ending()));
    boolean monotone =
        states == 1
            && !motion.jumpsIn(symbols.states)
            && costs.degree(symbols.states) == 0
            && limits.degree(symbols.states) <= 1;
    double work =
        new Structure(graph, Graph.join(rates, regime)).work()
            - new Structure(graph, terms.nodes()).work();
    Traits traits =
        new Traits(
            all.degree(symbols.states) <= 1
                ? Shape.AFFINE
                : monotone ? Shape.MONOTONE : Shape.GENERAL,
            linear,
            motion.degree(chosen) <= 1 && costs.degree(chosen) <= 2,
            rough.filter(Irregularities::hasSurfaces).isEmpty(),
            rough.filter(Irregularities::hasPoles).isPresent(),
            work + (step.isPresent() ? 0.5 * states : 10 + 2.0 * states));
    Code code =
        new Code(symbols, signals, signalValues, lag, step, rough, all.degree(control) <= 1);
    return new FormulaEquations(outline, traits, code, mappings);
  }

  public Symbols symbols() {
    return code.symbols();
  }

  public double lag() {
    return code.lag();
  }

  public List<Signal> signals() {
    return code.signals();
  }

  /** A new mapping of the {@link #signals}. */
  public Mapping signalValues() {
    return code.signalValues().copy();
  }

  @Override
  public Mappings<FormulaMapping> mappings() {
    return mappings;
  }

  @Override
  public boolean isAffineInControl() {
    return code.affineInControl();
  }

  @Override
  public Equations copy() {
    return new FormulaEquations(outline, traits, code, mappings.map(FormulaMapping::copy));
  }

  @Override
  public Scheme scheme(Steps steps) {
    boolean implicit = steps.implicit();
    Irregularities rough = code.irregularities().orElse(null);
    Scheme scheme;
    if (!implicit && code.step().isPresent()) {
      scheme = new CompiledScheme(code.step().get(), mappings.rates().terms(), width());
    } else {
      scheme = rough == null ? plainScheme(implicit) : rough.watching(rates(), implicit);
    }
    if (rough != null) {
      scheme = new FallbackScheme(scheme, rough.careful(rates(), implicit), implicit, states());
    }
    return steps.controlling(scheme);
  }
}
