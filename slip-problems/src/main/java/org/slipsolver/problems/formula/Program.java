package org.slipsolver.problems.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slipsolver.problems.formula.Graph.Node;
import org.slipsolver.problems.formula.KernelWriter.Place;

/** Formulas that become a kernel when they are first run, as many never are. Threads share it. */
public final class Program {
  /** More nodes than this are too many for one method that the JIT accepts. */
  private static final int MOST_NODES = 2500;

  /** So many operations always fit into one. */
  private static final int BLOCK = 150;

  private final List<Node> nodes;
  private final int[][] inputs;
  private final int[][] outputs;
  private final int returned;
  private @Nullable Kernel kernel;

  /**
   * @param inputs for each of the kernel's arrays, the variables that it holds
   * @param outputs for each of them, the nodes to write to it
   */
  public Program(Graph graph, int[][] inputs, int[][] outputs, int returned) {
    nodes = List.copyOf(graph.nodes);
    this.inputs = inputs;
    this.outputs = outputs;
    this.returned = returned;
  }

  public Program(Graph graph, int[][] inputs, int[][] outputs) {
    this(graph, inputs, outputs, graph.constant(0));
  }

  /** One formula as a function of some variables. */
  public static ToDoubleFunction<double[]> function(Graph graph, int formula, int... variables) {
    Kernel kernel = new Program(graph, new int[][] {variables}, new int[0][], formula).kernel();
    return at -> kernel.run(at, 0, at, at, at, at, at);
  }

  public Kernel kernel() {
    Kernel compiled = kernel;
    return compiled != null ? compiled : compile();
  }

  private synchronized Kernel compile() {
    if (kernel == null) {
      int[] needed =
          Graph.between(nodes, new int[0], Graph.join(Graph.join(outputs), new int[] {returned}));
      Optional<Kernel> whole =
          needed.length > MOST_NODES
              ? Optional.empty()
              : new KernelWriter(nodes, places(inputs), places(outputs), returned).write();
      kernel = whole.orElseGet(() -> new Blocks(needed));
    }
    return kernel;
  }

  private static List<Place> places(int[][] arrays) {
    List<Place> places = new ArrayList<>();
    for (int array = 0; array < arrays.length; array++) {
      for (int i = 0; i < arrays[array].length; i++) {
        places.add(new Place(array, i, arrays[array][i]));
      }
    }
    return places;
  }

  /** Several methods, which pass their values on in registers. Unused inputs go to the first. */
  private final class Blocks extends Kernel {
    private final int[] slots = new int[nodes.size()];
    private final Kernel[] blocks;
    private final ThreadLocal<double[]> workspace;

    Blocks(int[] needed) {
      double[] constants = new double[needed.length + 1];
      for (int i = 0; i < needed.length; i++) {
        slots[needed[i]] = i + 1;
        constants[i + 1] = nodes.get(needed[i]).value();
      }
      workspace = ThreadLocal.withInitial(constants::clone);
      boolean[] stored = new boolean[slots.length];
      IntStream.of(Graph.join(outputs)).forEach(output -> stored[output] = true);
      stored[returned] = true;
      int[] all = IntStream.of(needed).filter(i -> nodes.get(i).operation().arity > 0).toArray();
      // From the last block back, since a block must store what later ones read.
      blocks = new Kernel[(all.length + BLOCK - 1) / BLOCK];
      for (int block = blocks.length - 1; block >= 0; block--) {
        int end = Math.min(all.length, (block + 1) * BLOCK);
        blocks[block] = block(Arrays.copyOfRange(all, block * BLOCK, end), stored);
      }
    }

    /** Compiles a run of operations, and marks what it reads from the registers as to be stored. */
    private Kernel block(int[] part, boolean[] stored) {
      List<Place> reads = new ArrayList<>();
      List<Place> writes = new ArrayList<>();
      for (int number : part) {
        if (stored[number]) {
          writes.add(new Place(1, slots[number], number));
        }
        for (int operand : new int[] {nodes.get(number).left(), nodes.get(number).right()}) {
          Operation operation = nodes.get(operand).operation();
          if (operation == Operation.VARIABLE || (operation.arity > 0 && operand < part[0])) {
            stored[operand] = true;
            reads.add(new Place(1, slots[operand], operand));
          }
        }
      }
      return new KernelWriter(nodes, reads, writes, part[part.length - 1]).write().orElseThrow();
    }

    @Override
    public double run(
        double[] table, int row, double[] a, double[] b, double[] c, double[] d, double[] e) {
      double[][] arrays = {table, a, b, c, d, e};
      double[] registers = workspace.get();
      for (int array = 0; array < inputs.length; array++) {
        for (int i = 0; i < inputs[array].length; i++) {
          registers[slots[inputs[array][i]]] = arrays[array][array == 0 ? row + i : i];
        }
      }
      for (Kernel block : blocks) {
        block.run(table, 0, registers, b, c, d, e);
      }
      for (int array = 0; array < outputs.length; array++) {
        for (int i = 0; i < outputs[array].length; i++) {
          arrays[array][array == 0 ? row + i : i] = registers[slots[outputs[array][i]]];
        }
      }
      return registers[slots[returned]];
    }
  }
}
