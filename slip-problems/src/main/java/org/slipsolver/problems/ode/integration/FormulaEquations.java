package org.slipsolver.problems.ode.integration;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.slipsolver.api.Dynamics.Shape;
import org.slipsolver.problems.formula.Structure;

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
      Optional<CompiledScheme.Code> step,
      Function<double[], OptionalDouble> end,
      boolean affineInControl,
      boolean linearQuadratic,
      Shape shape,
      double work) {}

  private final Code code;
  private final Mappings<FormulaMapping> mappings;

  /** A cell's constraints take the data that hold {@code lag} before its end. */
  public FormulaEquations(
      Outline outline,
      Symbols symbols,
      Formulas formulas,
      Function<double[], OptionalDouble> end,
      double lag) {
    mappings =
        new Mappings<>(
            FormulaMapping.of(symbols, 0, formulas.initial()),
            FormulaMapping.of(symbols, 0, formulas.rates()),
            FormulaMapping.of(symbols, lag, formulas.cellConstraints()),
            FormulaMapping.of(symbols, 0, formulas.ending()),
            FormulaMapping.of(symbols, 0, formulas.signals()));
    int[] control = Arrays.copyOf(symbols.controls, outline.levels().components());
    int[] all = Symbols.join(formulas.rates(), formulas.cellConstraints(), formulas.ending());
    int[] chosen = Symbols.join(symbols.states, control);
    int states = symbols.states.length;
    code =
        new Code(
            outline,
            symbols,
            formulas,
            CompiledScheme.compile(
                symbols, formulas.rates(), mappings.rates().terms(), outline.hasReals()),
            end,
            new Structure(symbols.graph, all).degree(control) <= 1,
            new Structure(symbols.graph, Arrays.copyOf(formulas.rates(), states)).degree(chosen)
                    <= 1
                && new Structure(symbols.graph, formulas.rates()[states], formulas.ending()[0])
                        .degree(chosen)
                    <= 2,
            shapeOf(symbols, formulas, all),
            new Structure(symbols.graph, formulas.rates()).work()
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
        new Structure(symbols.graph, Symbols.join(formulas.cellConstraints(), formulas.ending()));
    boolean continuous = rate.jumpsWithout(state).length == rate.jumpsWithout().length;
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
  public Scheme scheme(boolean implicit) {
    Scheme general = Equations.super.scheme(implicit);
    return implicit || code.step().isEmpty()
        ? general
        : new CompiledScheme(code.step().get(), mappings.rates().terms(), general, width());
  }
}
