package org.slipsolver.problems.formula;

import java.util.Arrays;
import java.util.List;
import org.slipsolver.api.model.Form;
import org.slipsolver.api.model.Forms;
import org.slipsolver.problems.formula.Graph.Node;

/** Formulas computed on linear forms. Holds a workspace. */
public final class FormProgram {
  private static final Form ZERO = Form.of(0);
  private static final Form ONE = Form.of(1);

  private final List<Node> nodes;
  private final int[] inputs;
  private final int[] outputs;
  private final int[] operations;
  private final Form[] values;

  /** The inputs are nodes of any kind, which together hide all variables from the outputs. */
  public FormProgram(Graph graph, int[] inputs, int[] outputs) {
    this.inputs = inputs;
    this.outputs = outputs;
    nodes = graph.nodes;
    values = new Form[nodes.size()];
    operations = Graph.between(nodes, inputs, outputs);
  }

  /** Returns the outputs, given a form for each input. */
  public Form[] run(Forms forms, Form[] given) {
    for (int i = 0; i < inputs.length; i++) {
      values[inputs[i]] = given[i];
    }
    for (int number : operations) {
      Node node = nodes.get(number);
      values[number] =
          node.operation().arity == 0
              ? Form.of(node.value())
              : apply(forms, node.operation(), values[node.left()], values[node.right()]);
    }
    return Arrays.stream(outputs).mapToObj(output -> values[output]).toArray(Form[]::new);
  }

  private static Form apply(Forms forms, Operation operation, Form a, Form b) {
    if (a.isConstant() && b.isConstant()) {
      return Form.of(operation.function.applyAsDouble(a.constant(), b.constant()));
    }
    if (operation == Operation.WHERE && isNotTaken(forms, a, b)) {
      return ZERO;
    }
    if (Double.isNaN(a.constant() + b.constant())) {
      return Form.of(Double.NaN);
    }
    return switch (operation) {
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case NEGATE -> a.times(-1);
      case MULTIPLY, CHAIN, WHERE -> forms.product(a, b);
      case DIVIDE -> forms.product(a, forms.apply(operation.function, ONE, b));
      case MAX -> forms.max(a, b);
      case MIN -> a.plus(b).minus(forms.max(a, b));
      case ABS -> forms.max(a, a.times(-1));
      case STEP -> forms.step(a);
      case SIGNUM -> forms.step(a).minus(forms.step(a.times(-1)));
      default -> forms.apply(operation.function, a, operation.arity == 1 ? ZERO : b);
    };
  }

  /** A branch that is NaN at the reference has no tangent, so it stays shut. */
  private static boolean isNotTaken(Forms forms, Form condition, Form branch) {
    return forms.value(condition) == 0
        && (condition.isConstant()
            || (forms.mayApproximate() && !Double.isFinite(forms.value(branch))));
  }
}
