package org.slipsolver.problems.formula;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.slipsolver.problems.formula.Graph.Node;

/**
 * Turns operations into a hidden class. Only numbers and the fixed set of {@link Operation}s reach
 * the class, never text from a formula.
 *
 * <p>The products that let 0 beat NaN are calls, which the JIT stops inlining in a long method. So
 * a quick method takes plain products, and turns to the careful one only if a result is NaN.
 */
final class KernelWriter {
  /** Where a node lies in one of a kernel's six arrays, of which the table is the first. */
  record Place(int array, int index, int node) {}

  private static final String PARENT = Type.getInternalName(Kernel.class);
  private static final int ROW = 2;
  private static final int FIRST_LOCAL = 8;
  private static final String DESCRIPTOR = "([DI[D[D[D[D[D)D";

  /** Formulas with these are often NaN where it does no harm, so they get no quick method. */
  private static final Set<Operation> PARTIAL =
      EnumSet.of(Operation.SQRT, Operation.POW, Operation.LOG, Operation.LOG10);

  /** The JIT refuses a method of 8,000 bytes. */
  private static final int MAX_BYTES = 7900;

  /**
   * Kernels by their code, the least recently used first. A problem that is loaded again finds its
   * formulas already optimised by the JIT. The JVM unloads the classes that drop out.
   */
  private static final Map<ByteBuffer, Kernel> RECENT = new LinkedHashMap<>(16, 0.75f, true);

  private static final int MAX_RECENT = 256;

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final Map<Integer, Integer> locals = new HashMap<>();
  private final Map<Integer, Integer> uses = new HashMap<>();
  private final List<Node> nodes;
  private final Map<Integer, Place> reads = new HashMap<>();
  private final List<Place> writes;
  private final int returned;
  private final Set<Operation> computed = EnumSet.noneOf(Operation.class);
  private boolean quick;

  /** Nodes that are not read are computed. */
  KernelWriter(List<Node> nodes, List<Place> inputs, List<Place> writes, int returned) {
    this.nodes = nodes;
    this.writes = writes;
    this.returned = returned;
    inputs.forEach(place -> reads.put(place.node(), place));
  }

  /** Returns nothing if the method would be too long for the JIT. */
  Optional<Kernel> write() {
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, PARENT + "Code", null, PARENT, null);
    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, PARENT, "<init>", "()V", false);
    finish(constructor, Opcodes.RETURN);

    writes.forEach(place -> count(place.node()));
    count(returned);
    boolean both =
        (computed.contains(Operation.CHAIN) || computed.contains(Operation.WHERE))
            && Collections.disjoint(computed, PARTIAL);
    boolean fits = writeMethod(both ? "careful" : "run");
    quick = true;
    return fits && (!both || writeMethod("run"))
        ? Optional.of(loadOnce(writer.toByteArray()))
        : Optional.empty();
  }

  private boolean writeMethod(String name) {
    MethodVisitor code = writer.visitMethod(Opcodes.ACC_PUBLIC, name, DESCRIPTOR, null, null);
    locals.clear();
    writes.forEach(place -> keep(code, place.node()));
    keep(code, returned);
    Label failed = new Label();
    if (quick) {
      jumpOnNaN(code, failed);
    }
    push(code, returned);
    for (Place place : writes) {
      address(code, place);
      push(code, place.node());
      code.visitInsn(Opcodes.DASTORE);
    }
    if (quick) {
      code.visitInsn(Opcodes.DRETURN);
      code.visitLabel(failed);
      code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
      for (int local = 0; local < FIRST_LOCAL; local++) {
        code.visitVarInsn(local == ROW ? Opcodes.ILOAD : Opcodes.ALOAD, local);
      }
      code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, PARENT + "Code", "careful", DESCRIPTOR, false);
    }
    Label end = new Label();
    code.visitLabel(end);
    finish(code, Opcodes.DRETURN);
    return end.getOffset() <= MAX_BYTES;
  }

  /**
   * Every operation of a quick method passes a NaN on, so the results' sum shows any that counts.
   */
  private void jumpOnNaN(MethodVisitor code, Label to) {
    push(code, returned);
    for (Place place : writes) {
      push(code, place.node());
      code.visitInsn(Opcodes.DADD);
    }
    code.visitInsn(Opcodes.DUP2);
    code.visitInsn(Opcodes.DCMPL);
    code.visitJumpInsn(Opcodes.IFNE, to);
  }

  private void count(int number) {
    Node node = nodes.get(number);
    if (uses.merge(number, 1, Integer::sum) == 1 && !reads.containsKey(number)) {
      computed.add(node.operation());
      for (int side = 0; side < node.operation().arity; side++) {
        count(side == 0 ? node.left() : node.right());
      }
    }
  }

  /** Leaves a node's value in a local variable. */
  private void keep(MethodVisitor code, int number) {
    if (!locals.containsKey(number)) {
      compute(code, number);
      store(code, number);
    }
  }

  /** Leaves a node's value on the stack. One that is used only once needs no local variable. */
  private void push(MethodVisitor code, int number) {
    Integer local = locals.get(number);
    if (local != null) {
      code.visitVarInsn(Opcodes.DLOAD, local);
      return;
    }
    compute(code, number);
    if (uses.getOrDefault(number, 0) > 1 && nodes.get(number).operation() != Operation.CONSTANT) {
      code.visitInsn(Opcodes.DUP2);
      store(code, number);
    }
  }

  private void store(MethodVisitor code, int number) {
    int local = FIRST_LOCAL + 2 * locals.size();
    locals.put(number, local);
    code.visitVarInsn(Opcodes.DSTORE, local);
  }

  private void compute(MethodVisitor code, int number) {
    Place place = reads.get(number);
    if (place != null) {
      address(code, place);
      code.visitInsn(Opcodes.DALOAD);
      return;
    }
    Node node = nodes.get(number);
    Operation operation = node.operation();
    for (int side = 0; side < operation.arity; side++) {
      push(code, side == 0 ? node.left() : node.right());
    }
    switch (operation) {
      case CONSTANT -> code.visitLdcInsn(node.value());
      case VARIABLE -> throw new IllegalArgumentException("a variable has no place");
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case NEGATE -> code.visitInsn(Opcodes.DNEG);
      case CHAIN, WHERE -> product(code, operation);
      case STEP -> call(code, Operation.class, operation);
      default -> call(code, Math.class, operation);
    }
  }

  private void product(MethodVisitor code, Operation operation) {
    if (!quick) {
      call(code, Operation.class, operation);
      return;
    }
    code.visitInsn(Opcodes.DMUL);
    if (operation == Operation.WHERE) {
      // A branch that is not taken gives 0, and never −0.
      code.visitInsn(Opcodes.DCONST_0);
      code.visitInsn(Opcodes.DADD);
    }
  }

  private static void call(MethodVisitor code, Class<?> owner, Operation operation) {
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        Type.getInternalName(owner),
        operation.name().toLowerCase(Locale.ROOT),
        operation.arity == 2 ? "(DD)D" : "(D)D",
        false);
  }

  private static void address(MethodVisitor code, Place place) {
    code.visitVarInsn(Opcodes.ALOAD, place.array() == 0 ? 1 : ROW + place.array());
    code.visitLdcInsn(place.index());
    if (place.array() == 0) {
      code.visitVarInsn(Opcodes.ILOAD, ROW);
      code.visitInsn(Opcodes.IADD);
    }
  }

  private static void finish(MethodVisitor method, int exit) {
    method.visitInsn(exit);
    method.visitMaxs(0, 0);
    method.visitEnd();
  }

  private static synchronized Kernel loadOnce(byte[] code) {
    Kernel kernel = RECENT.computeIfAbsent(ByteBuffer.wrap(code), unknown -> load(code));
    if (RECENT.size() > MAX_RECENT) {
      RECENT.remove(RECENT.keySet().iterator().next());
    }
    return kernel;
  }

  private static Kernel load(byte[] code) {
    try {
      return MethodHandles.lookup()
          .defineHiddenClass(code, true)
          .lookupClass()
          .asSubclass(Kernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a compiled formula does not load", e);
    }
  }
}
