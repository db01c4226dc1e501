package org.slipsolver.problems.ode.integration;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.slipsolver.api.Dynamics.Shape;
import org.slipsolver.problems.formula.Graph;
import org.slipsolver.problems.formula.Structure;
import org.slipsolver.problems.formula.Thresholds;

/** A system given by formulas. */
public final class FormulaEquations implements Equations {
  /** The nodes of each mapping's outputs. */
  @SuppressWarnings("ArrayRecordComponent") // It only carries them to the compiler.
  public record Formulas(
      int[] initial, int[] rates, int[] cellConstraints, int[] ending, int[] signals) {}

  /** What copies share. */
  private record Code(
      Outline outline,
      Symbols symbols,
      Formulas formulas,
      double lag,
      Optional<CompiledScheme.Code> step,
      Optional<Irregularities> irregularities,
      Function<double[], OptionalDouble> end,
      boolean affineInControl,
      boolean linearInState,
      boolean linearQuadratic,
      Shape shape,
      double work) {}

  private final Code code;
  private final Mappings<FormulaMapping> mappings;

  /**
   * A cell's constraints take the data that hold {@code lag} before its end. Steps always end at
   * the jumps of a state, and at its kinks if {@code atKinks}.
   */
  public FormulaEquations(
      Outline outline,
      Symbols symbols,
      Formulas formulas,
      Function<double[], OptionalDouble> end,
      double lag,
      boolean atKinks) {
    mappings =
        new Mappings<>(
            FormulaMapping.of(symbols, 0, formulas.initial()),
            FormulaMapping.of(symbols, 0, formulas.rates()),
            FormulaMapping.of(symbols, lag, formulas.cellConstraints()),
            FormulaMapping.of(symbols, 0, formulas.ending()),
            FormulaMapping.of(symbols, 0, formulas.signals()));
    int[] control = Arrays.copyOf(symbols.controls, outline.levels().components());
    int[] all = Graph.join(formulas.rates(), formulas.cellConstraints(), formulas.ending());
    int[] chosen = Graph.join(symbols.states, control);
    int states = symbols.states.length;
    Structure motion = new Structure(symbols.graph, Arrays.copyOf(formulas.rates(), states));
    boolean linear = motion.degree(symbols.states) <= 1;
    // With fixed steps, a linear system with a piecewise linear cost stays a linear program.
    boolean program =
        linear && new Structure(symbols.graph, formulas.rates()).isPiecewiseAffine(symbols.states);
    Thresholds thresholds = Irregularities.find(symbols, formulas.rates(), atKinks && !program);
    int[] regime = thresholds.regime();
    code =
        new Code(
            outline,
            symbols,
            formulas,
            lag,
            CompiledScheme.compile(symbols, formulas.rates(), regime, mappings.rates().terms()),
            regime.length == 0
                ? Optional.empty()
                : Optional.of(new Irregularities(symbols, thresholds)),
            end,
            new Structure(symbols.graph, all).degree(control) <= 1,
            linear,
            motion.degree(chosen) <= 1
                && new Structure(symbols.graph, formulas.rates()[states], formulas.ending()[0])
                        .degree(chosen)
                    <= 2,
            shapeOf(symbols, formulas, all),
            new Structure(symbols.graph, Graph.join(formulas.rates(), regime)).work()
                - new Structure(symbols.graph, mappings.rates().terms().nodes()).work());
  }

  private static Shape shapeOf(Symbols symbols, Formulas formulas, int[] all) {
    int[] state = symbols.states;
    if (new Structure(symbols.graph, all).degree(state) <= 1) {
      return Shape.AFFINE;
    }
    Structure rate = new Structure(symbols.graph, formulas.rates()[0]);
    Structure costs =
        new Structure(symbols.graph, formulas.rates()[state.length], formulas.ending()[0]);
    Structure limits =
        new Structure(symbols.graph, Graph.join(formulas.cellConstraints(), formulas.ending()));
    boolean continuous = !rate.jumpsIn(state);
    return state.length == 1 && continuous && costs.degree(state) == 0 && limits.degree(state) <= 1
        ? Shape.MONOTONE
        : Shape.GENERAL;
  }

  private FormulaEquations(FormulaEquations other) {
    code = other.code;
    mappings =
        new Mappings<>(
            other.mappings.initial().copy(),
            other.mappings.rates().copy(),
            other.mappings.cellConstraints().copy(),
            other.mappings.ending().copy(),
            other.mappings.signals().copy());
  }

  public Symbols symbols() {
    return code.symbols();
  }

  public double lag() {
    return code.lag();
  }

  public Formulas formulas() {
    return code.formulas();
  }

  @Override
  public Outline outline() {
    return code.outline();
  }

  @Override
  public Mappings<FormulaMapping> mappings() {
    return mappings;
  }

  @Override
  public OptionalDouble end(double[] variables) {
    return code.end().apply(variables);
  }

  @Override
  public boolean isAffineInControl() {
    return code.affineInControl();
  }

  @Override
  public boolean isLinearQuadratic() {
    return code.linearQuadratic();
  }

  @Override
  public Shape shape() {
    return code.shape();
  }

  @Override
  public double rateWork() {
    return code.work() + (code.step().isPresent() ? 0.5 * states() : 10 + 2.0 * states());
  }

  @Override
  public Equations copy() {
    return new FormulaEquations(this);
  }

  @Override
  public boolean hasFixedSteps() {
    return code.irregularities().filter(Irregularities::hasSurfaces).isEmpty();
  }

  @Override
  public boolean isLinearInState() {
    return code.linearInState();
  }

  @Override
  public boolean hasPoles() {
    return code.irregularities().filter(Irregularities::hasPoles).isPresent();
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
