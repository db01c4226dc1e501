package org.slipsolver.problems.formula;

import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.slipsolver.problems.formula.Graph.Node;
import org.slipsolver.problems.formula.Program.Block;

/**
 * Turns operations into a hidden class. Only numbers and the fixed set of {@link Operation}s reach
 * the class, never text from a formula, and the code has no branches.
 */
final class BlockWriter {
  private static final String PARENT = Type.getInternalName(Block.class);

  private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
  private final Map<Integer, Integer> locals = new HashMap<>();
  private final List<Node> nodes;
  private final int[] slots;

  /** The nodes that must be in the registers. Writing adds those that this block reads there. */
  private final boolean[] stored;

  BlockWriter(List<Node> nodes, int[] slots, boolean[] stored) {
    this.nodes = nodes;
    this.slots = slots;
    this.stored = stored;
  }

  Block write(List<Integer> operations) {
    writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, PARENT + "Code", null, PARENT, null);
    MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
    constructor.visitVarInsn(Opcodes.ALOAD, 0);
    constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, PARENT, "<init>", "()V", false);
    finish(constructor);
    MethodVisitor code = writer.visitMethod(0, "run", "([D)V", null, null);
    operations.forEach(number -> compute(code, number));
    finish(code);
    try {
      return MethodHandles.lookup()
          .defineHiddenClass(writer.toByteArray(), true)
          .lookupClass()
          .asSubclass(Block.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("a compiled formula does not load", e);
    }
  }

  private void compute(MethodVisitor code, int number) {
    Node node = nodes.get(number);
    Operation operation = node.operation();
    load(code, node.left());
    if (operation.arity == 2) {
      load(code, node.right());
    }
    switch (operation) {
      case ADD -> code.visitInsn(Opcodes.DADD);
      case SUBTRACT -> code.visitInsn(Opcodes.DSUB);
      case MULTIPLY -> code.visitInsn(Opcodes.DMUL);
      case DIVIDE -> code.visitInsn(Opcodes.DDIV);
      case NEGATE -> code.visitInsn(Opcodes.DNEG);
      default ->
          code.visitMethodInsn(
              Opcodes.INVOKESTATIC,
              Type.getInternalName(operation == Operation.CHAIN ? Operation.class : Math.class),
              operation.name().toLowerCase(Locale.ROOT),
              operation.arity == 2 ? "(DD)D" : "(D)D",
              false);
    }
    int local = 2 + 2 * locals.size();
    locals.put(number, local);
    code.visitVarInsn(Opcodes.DSTORE, local);
    if (stored[number]) {
      address(code, number);
      code.visitVarInsn(Opcodes.DLOAD, local);
      code.visitInsn(Opcodes.DASTORE);
    }
  }

  private void load(MethodVisitor code, int number) {
    Integer local = locals.get(number);
    if (local != null) {
      code.visitVarInsn(Opcodes.DLOAD, local);
    } else if (nodes.get(number).operation() == Operation.CONSTANT) {
      code.visitLdcInsn(nodes.get(number).value());
    } else {
      stored[number] = true;
      address(code, number);
      code.visitInsn(Opcodes.DALOAD);
    }
  }

  private void address(MethodVisitor code, int number) {
    code.visitVarInsn(Opcodes.ALOAD, 1);
    code.visitLdcInsn(slots[number]);
  }

  private static void finish(MethodVisitor method) {
    method.visitInsn(Opcodes.RETURN);
    method.visitMaxs(0, 0);
    method.visitEnd();
  }
}
