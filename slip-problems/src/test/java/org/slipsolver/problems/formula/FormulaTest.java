package org.slipsolver.problems.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.BadInputException;

class FormulaTest {
  /** The formula's value and slope. */
  private static double[] at(String formula, double x) {
    Graph graph = new Graph();
    int[] variable = {graph.define("x", graph.variable())};
    int node = graph.parse(formula);
    int slope = graph.derivatives(new int[] {node}, new int[] {graph.constant(1)}, variable)[0];
    double[] results = {x, 0};
    new Program(graph, new int[][] {variable}, new int[][] {{node, slope}})
        .kernel()
        .run(results, 0, results, results, results, results, results);
    return results;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          -x^2 | -9
          -x**2 | -9
          2^x^2 | 512
          2^-x | 0.125
          x^7 | 2187
          1 - x - 1 | -3
          12/x/2 | 2
          1 + 2*x | 7
          1.5e+1 + .5 | 15.5
          cos(pi*x) + ln(e) | 0
          step(x - 3) + 2*step(x - 4) + 4*step(x) | 5
          max(x, 5) - min(x, 1) | 4
          x | 3
          if(x < 3, 1, 0) + if(x <= 3, 2, 0) + if(x > 3, 4, 0) + if(x >= 3, 8, 0) | 10
          if(x > 1 or x > 5 and x < 0, 1, 2) | 1
          if((x > 1 or x > 5) and (x < 0), 1, 2) | 2
          if((x + 1)*2 > 7 and (x) ≤ (3), 1, 2) | 1
          if(1 < x < 2, 1, if(2 < x <= 3, 2, 3)) | 2
          if(x > 4, sqrt(x - 4), 1) + if(x > 0, 2, 1/0) | 3
          if(x > 4 and log(x - 4) < 1, 1, 2) + if(x < 4 or log(x - 4) < 1, 4, 8) | 6
          (x + 1)^0.5 + (x + 1)^1.5 + 9*x^-2 | 11
          """)
  void formulasReadAsInMathematics(String formula, double atThree) {
    assertThat(at(formula, 3)[0]).isCloseTo(atThree, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sin(x)*cos(x) - tan(x)", "asin(x) + 2*acos(x) + atan(x)", "sinh(x)/cosh(2*x) + tanh(x)",
        "exp(-x)*log(x) + log10(x)", "sqrt(x) + x^x + 2^x + x^-1.5", "atan2(x, 1 - x^2)",
        "abs(-x) + min(x, 2*x) + max(x^2, 3*x)", "min(1, x^3) + max(x, 0)",
            "x*(floor(x) + ceil(x) + sign(x))",
        "sqrt(max(x - 1, 0))", "if(x > 1, sqrt(x - 1), x^2) + if(x < 1, exp(x), 1/(x - x))",
            "(x - 1)^10 + (x - x)^2"
      })
  void slopesMatchDifferenceQuotients(String formula) {
    double quotient = (at(formula, 0.400001)[0] - at(formula, 0.399999)[0]) / 2e-6;
    assertThat(at(formula, 0.4)[1]).isCloseTo(quotient, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          if(x < 3, 1/(x - 3), 2*x) | 6 | 2
          x*if(x > 3, (x - 3)/(x - 3), 5) | 15 | 5
          x + min(1/(x - 3)^2, 4) | 7 | 1
          x + min(1/if(x < 1, -x, 0), 4) | 7 | 1
          """)
  void aDivisionByZeroThatIsNotUsedDoesNoHarm(String formula, double value, double slope) {
    assertThat(at(formula, 3)).containsExactly(value, slope);
  }

  @Test
  void aLongSumSpansManyBlocks() {
    String sum =
        IntStream.rangeClosed(1, 2000).mapToObj(k -> k + "*x^2").collect(Collectors.joining("+"));
    assertThat(at(sum, 3)).containsExactly(9 * 2001000, 6 * 2001000);
  }

  @ParameterizedTest
  @CsvSource({
    "sin(t)^3, 0",
    "x/3 - t*x, 1",
    "(x + t)^2/exp(t), 2",
    "x*x^2, 3",
    "1/x, 1000",
    "floor(x), 1000"
  })
  void degreesCountOnlyTheNamedVariables(String formula, int degree) {
    Graph graph = new Graph();
    int x = graph.define("x", graph.variable());
    graph.define("t", graph.variable());
    assertThat(new Structure(graph, graph.parse(formula)).degree(x)).isEqualTo(degree);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 3000})
  void aKernelOfAnyLengthReadsItsInputsBeforeItReplacesThem(int terms) {
    Graph graph = new Graph();
    int[] pair = {graph.define("a", graph.variable()), graph.define("b", graph.variable())};
    int[] row = {graph.define("c", graph.variable())};
    int[][] outputs = {{}, {pair[1], graph.parse("a*c")}};
    int returned = graph.parse("a - b" + " + b".repeat(terms));
    Kernel kernel = new Program(graph, new int[][] {row, pair}, outputs, returned).kernel();
    double[] values = {2, 3};
    assertThat(kernel.run(new double[] {0, 10}, 1, values, values, values, values, values))
        .isEqualTo(3 * terms - 1);
    assertThat(values).containsExactly(3, 20);
  }

  @Test
  void theWordsOfAConditionalMayBeNames() {
    Graph graph = new Graph();
    graph.define("if", graph.constant(1));
    graph.define("and", graph.constant(2));
    graph.define("or", graph.constant(4));
    assertThat(graph.constantValue(graph.parse("if + and*or"))).isEqualTo(9);
    assertThat(graph.constantValue(graph.parse("if(if < and and and < or, or, if)"))).isEqualTo(4);
  }

  @Test
  void equalSubexpressionsAreOneNode() {
    Graph graph = new Graph();
    graph.define("x", graph.variable());
    assertThat(graph.parse("sin(2*x) + 1")).isEqualTo(graph.parse("1 + sin(x*(1 + 1))"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 + coz(x) | unknown function 'coz' at character 5; did you mean 'cos'?
          X | did you mean 'x'?
          2x | expected an operator such as *
          0,5*x | decimals take a point
          (x | found the end
          max(x) | takes 2 argument(s)
          (x > 1)*2 | write a conditional as if(
          x ? 1 : 2 | write a conditional as if(
          1 if x > 0 else 2 | write a conditional as if(
          if(x == 1, 1, 2) | expected <, <=, > or >=
          if(x > 1 && x < 2, 1, 2) | joined by 'and' or 'or'
          if(x > 1, 2) | takes 3 argument(s)
          1e999 | too large
          """)
  void errorsNameTheCause(String formula, String message) {
    assertThatThrownBy(() -> at(formula, 0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void lengthAndNestingAreLimited() {
    for (String opening : List.of("(", "-", "x^", "sin(", "if(")) {
      assertThatThrownBy(() -> at(opening.repeat(20_000), 0)).hasMessageContaining("nested");
    }
    assertThatThrownBy(() -> at("if" + "(".repeat(20_000), 0)).hasMessageContaining("nested");
    assertThatThrownBy(() -> at("x+".repeat(50_001), 0)).hasMessageContaining("limit");
  }

  @Provide
  Arbitrary<String> mangled() {
    return Arbitraries.of(
            "x 1 0 2.5 e . + - * / ^ ** ( ) , sin( max( if( < and é \t $".split(" ", -1))
        .list()
        .ofMaxSize(9)
        .map(parts -> String.join("", parts));
  }

  @Property(seed = "1", tries = 2000)
  void mangledFormulasCompileOrAreRefused(@ForAll("mangled") String formula) {
    try {
      assertThat(at(formula, 1)).hasSize(2);
    } catch (BadInputException e) {
      assertThat(e).hasMessageContaining("at character");
    }
  }
}
