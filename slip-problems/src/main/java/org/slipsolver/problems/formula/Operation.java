package org.slipsolver.problems.formula;

import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

/**
 * What a node of a graph computes. A function is the method of {@link Math} so named, or of this.
 */
@SuppressWarnings("ImmutableEnumChecker") // The functions have no state.
enum Operation {
  CONSTANT(0, (a, b) -> Double.NaN),
  VARIABLE(0, (a, b) -> Double.NaN),
  ADD(2, (a, b) -> a + b),
  SUBTRACT(2, (a, b) -> a - b),
  MULTIPLY(2, (a, b) -> a * b),
  DIVIDE(2, (a, b) -> a / b),
  NEGATE(a -> -a),
  CHAIN(2, Operation::chain),
  WHERE(2, Operation::where),
  POW(2, Math::pow),
  MIN(2, Math::min),
  MAX(2, Math::max),
  ATAN2(2, Math::atan2),
  SQRT(Math::sqrt),
  EXP(Math::exp),
  LOG(Math::log),
  LOG10(Math::log10),
  SIN(Math::sin),
  COS(Math::cos),
  TAN(Math::tan),
  ASIN(Math::asin),
  ACOS(Math::acos),
  ATAN(Math::atan),
  SINH(Math::sinh),
  COSH(Math::cosh),
  TANH(Math::tanh),
  ABS(Math::abs),
  STEP(Operation::step),
  SIGNUM(Math::signum),
  FLOOR(Math::floor),
  CEIL(Math::ceil);

  final int arity;
  final DoubleBinaryOperator function;

  Operation(int arity, DoubleBinaryOperator function) {
    this.arity = arity;
    this.function = function;
  }

  Operation(DoubleUnaryOperator function) {
    this(1, (a, b) -> function.applyAsDouble(a));
  }

  /** Whether it is constant between jumps. */
  boolean jumps() {
    return this == STEP || this == SIGNUM || this == FLOOR || this == CEIL;
  }

  /** Whether it is continuous, but its slope jumps. */
  boolean bends() {
    return this == MIN || this == MAX || this == ABS;
  }

  /** Whether it can make a wave, a peak or a pole of an operand that is linear. */
  boolean curves() {
    return switch (this) {
      case CONSTANT, VARIABLE, ADD, SUBTRACT, MULTIPLY, NEGATE, CHAIN, WHERE -> false;
      default -> !jumps() && !bends();
    };
  }

  /** A branch times its condition, which is 1 or 0. A branch that is not taken may be NaN. */
  static double where(double condition, double branch) {
    return condition == 0 ? 0 : condition * branch;
  }

  static double step(double a) {
    return a >= 0 ? 1 : a < 0 ? 0 : a;
  }

  /** The chain rule's product: 0 beats infinity, so sqrt(max(x, 0)) has slope 0 where x < 0. */
  static double chain(double a, double b) {
    double product = a * b;
    return Double.isNaN(product) && (a == 0 || b == 0) ? 0 : product;
  }
}
