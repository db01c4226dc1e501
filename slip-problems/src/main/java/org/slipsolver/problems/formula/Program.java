package org.slipsolver.problems.formula;

import java.util.ArrayList;
import java.util.List;
import org.slipsolver.problems.formula.Graph.Node;

/**
 * Compiled formulas. Callers put each variable in its slot of the registers, run the program and
 * read the outputs. Immutable: threads share a program, and each has its own registers.
 */
public final class Program {
  /** Operations in one generated method, which keeps it below the size that the JIT refuses. */
  private static final int BLOCK = 150;

  private final Block[] blocks;
  private final double[] constants;
  private final int[] outputSlots;

  Program(List<Node> nodes, int variables, int[] outputs) {
    boolean[] needed = needed(nodes, outputs);
    int[] slots = new int[nodes.size()];
    List<Integer> operations = new ArrayList<>();
    int size = variables;
    for (int number = 0; number < slots.length; number++) {
      Node node = nodes.get(number);
      if (node.operation() == Operation.VARIABLE) {
        slots[number] = node.left();
      } else if (needed[number]) {
        slots[number] = size++;
        if (node.operation() != Operation.CONSTANT) {
          operations.add(number);
        }
      }
    }
    constants = new double[size];
    outputSlots = new int[outputs.length];
    boolean[] stored = new boolean[slots.length];
    for (int i = 0; i < outputs.length; i++) {
      outputSlots[i] = slots[outputs[i]];
      stored[outputs[i]] = true;
      if (nodes.get(outputs[i]).operation() == Operation.CONSTANT) {
        constants[outputSlots[i]] = nodes.get(outputs[i]).value();
      }
    }
    // From the last block back, since a block must store what later ones read.
    blocks = new Block[(operations.size() + BLOCK - 1) / BLOCK];
    for (int block = blocks.length - 1; block >= 0; block--) {
      List<Integer> part =
          operations.subList(block * BLOCK, Math.min(operations.size(), (block + 1) * BLOCK));
      blocks[block] = new BlockWriter(nodes, slots, stored).write(part);
    }
  }

  static boolean[] needed(List<Node> nodes, int... outputs) {
    boolean[] needed = new boolean[nodes.size()];
    for (int output : outputs) {
      needed[output] = true;
    }
    for (int number = needed.length - 1; number >= 0; number--) {
      Node node = nodes.get(number);
      if (needed[number] && node.operation().arity > 0) {
        needed[node.left()] = true;
        needed[node.right()] = true;
      }
    }
    return needed;
  }

  public double[] newRegisters() {
    return constants.clone();
  }

  public void run(double[] registers) {
    for (Block block : blocks) {
      block.run(registers);
    }
  }

  public double output(double[] registers, int index) {
    return registers[outputSlots[index]];
  }

  /** Fills an array with the outputs from the first given on. */
  public void outputs(double[] registers, int first, double[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = output(registers, first + i);
    }
  }

  /** Puts values in consecutive slots, and returns the slot after them. */
  public static int put(double[] values, double[] registers, int slot) {
    for (int i = 0; i < values.length; i++) {
      registers[slot + i] = values[i];
    }
    return slot + values.length;
  }

  /** A run of operations as JVM code. */
  abstract static class Block {
    abstract void run(double[] registers);
  }
}
