package org.slipsolver.api.model;

import java.util.Arrays;
import java.util.List;

/** A linear form: a constant plus a weighted sum of a model's columns. Immutable. */
public final class Form {
  /** A sum of two weights that is this small a share of them is rounding, and counts as 0. */
  private static final double CANCELLED = 1e-13;

  private static final int[] NO_COLUMNS = {};
  private static final double[] NO_WEIGHTS = {};

  private final double constant;

  /** Ascending. */
  private final int[] columns;

  private final double[] weights;

  private Form(double constant, int[] columns, double[] weights) {
    this.constant = constant;
    this.columns = columns;
    this.weights = weights;
  }

  public static Form of(double constant) {
    return new Form(constant, NO_COLUMNS, NO_WEIGHTS);
  }

  /** The value of one column. */
  public static Form ofColumn(int column) {
    return new Form(0, new int[] {column}, new double[] {1});
  }

  /** Far faster than to add many forms one by one. */
  public static Form sum(List<Form> forms) {
    int half = forms.size() / 2;
    return half == 0
        ? forms.stream().findAny().orElse(of(0))
        : sum(forms.subList(0, half)).plus(sum(forms.subList(half, forms.size())));
  }

  public Form plus(double number) {
    return new Form(constant + number, columns, weights);
  }

  public Form plus(Form other) {
    return plus(1, other);
  }

  public Form minus(Form other) {
    return plus(-1, other);
  }

  /** This plus factor·other. */
  public Form plus(double factor, Form other) {
    if (factor == 0 || other.isConstant()) {
      return plus(factor * other.constant);
    }
    int[] merged = new int[columns.length + other.columns.length];
    double[] sums = new double[merged.length];
    int count = 0;
    for (int i = 0, j = 0; i < columns.length || j < other.columns.length; ) {
      int own = i < columns.length ? columns[i] : Integer.MAX_VALUE;
      int theirs = j < other.columns.length ? other.columns[j] : Integer.MAX_VALUE;
      double a = own <= theirs ? weights[i++] : 0;
      double b = theirs <= own ? factor * other.weights[j++] : 0;
      if (!(Math.abs(a + b) <= CANCELLED * Math.abs(a))) {
        merged[count] = Math.min(own, theirs);
        sums[count++] = a + b;
      }
    }
    return new Form(
        constant + factor * other.constant,
        Arrays.copyOf(merged, count),
        Arrays.copyOf(sums, count));
  }

  public Form times(double factor) {
    return of(0).plus(factor, this);
  }

  public boolean isConstant() {
    return columns.length == 0;
  }

  public double constant() {
    return constant;
  }

  /** The number of columns that have a weight. They are the terms, in ascending order. */
  public int terms() {
    return columns.length;
  }

  /** A copy of the terms' columns. */
  public int[] columns() {
    return columns.clone();
  }

  /** A copy of their weights. */
  public double[] weights() {
    return weights.clone();
  }

  public int column(int term) {
    return columns[term];
  }

  public double weight(int term) {
    return weights[term];
  }
}
