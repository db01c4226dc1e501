package org.slipsolver.problems.plane;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;
import org.slipsolver.api.TriangleMesh;
import org.slipsolver.problems.NumberLines;

/** Reads the triangles of a .msh file in their order. Here are the ASCII versions 2.2 and 4.1. */
final class Gmsh {
  private static final int MAX_MEGABYTES = 32;
  private static final Pattern BINARY = Pattern.compile("\\$MeshFormat\\s+\\S+ 1 ");

  private final NumberLines lines;
  private final GmshTriangles triangles;

  private Gmsh(String name, String text) {
    lines = new NumberLines(name, text, "; export the mesh again");
    triangles = new GmshTriangles(name, lines::error);
  }

  static TriangleMesh read(Settings settings, String key) {
    Path file = settings.file(key);
    try (InputStream in = Files.newInputStream(file)) {
      if (Files.size(file) > MAX_MEGABYTES << 20) {
        throw settings.error(
            key, file + " is above the limit of " + MAX_MEGABYTES + " MB; use a coarser mesh");
      }
      if (BINARY.matcher(new String(in.readNBytes(64), StandardCharsets.ISO_8859_1)).find()) {
        return GmshBinary.parse(file.toString(), Files.readAllBytes(file));
      }
    } catch (IOException e) {
      throw settings.error(key, file + " cannot be read: " + e.getMessage());
    }
    return parse(file.toString(), settings.fileText(key));
  }

  static TriangleMesh parse(String name, String text) {
    if (text.isBlank()) {
      throw new BadInputException(name + ": the file is empty; export the mesh again");
    }
    return new Gmsh(name, text).sections();
  }

  private TriangleMesh sections() {
    expect("$MeshFormat");
    next();
    boolean inBlocks = startsWith("4.1");
    if (!inBlocks && !startsWith("2.2")) {
      throw lines.error(
          "version " + lines.quoted(0) + " is not read; save the mesh as version 4.1 or 2.2");
    }
    expect("$EndMeshFormat");
    while (lines.advance()) {
      if (startsWith("$Nodes")) {
        repeat(inBlocks ? this::nodeBlock : this::node);
        expect("$EndNodes");
      } else if (startsWith("$ParametricNodes")) {
        repeat(this::node);
        expect("$EndParametricNodes");
      } else if (startsWith("$Elements")) {
        repeat(inBlocks ? this::elementBlock : this::element);
        expect("$EndElements");
      } else if (startsWith("$MeshFormat")) {
        throw lines.error("a second mesh starts here; keep one mesh in a file");
      }
    }
    return triangles.mesh();
  }

  /** Reads a line that starts with a count, then that many parts. */
  private void repeat(Runnable part) {
    next();
    for (long left = whole(0); left > 0; left--) {
      next();
      part.run();
    }
  }

  private void node() {
    triangles.addTag(whole(0));
    addCoordinates(1);
  }

  private void nodeBlock() {
    long count = whole(3);
    for (long i = 0; i < count; i++) {
      next();
      triangles.addTag(whole(0));
    }
    for (long i = 0; i < count; i++) {
      next();
      addCoordinates(0);
    }
  }

  private void element() {
    addElement(whole(1), 3 + (int) Math.min(whole(2), NumberLines.MAX_WORDS));
  }

  private void elementBlock() {
    long type = whole(2);
    for (long left = whole(3); left > 0; left--) {
      next();
      addElement(type, 1);
    }
  }

  private void addCoordinates(int from) {
    triangles.addCoordinates(lines.number(from), lines.number(from + 1), lines.number(from + 2));
  }

  private void addElement(long type, int from) {
    if (triangles.nodesOf(type) < 3) {
      return;
    }
    if (lines.words().size() != from + 3) {
      throw lines.error("a triangle needs three nodes; export the mesh again");
    }
    triangles.addTriangle(whole(from), whole(from + 1), whole(from + 2));
  }

  private long whole(int word) {
    return lines.whole(word, 0, 1_000_000_000_000_000L);
  }

  private boolean startsWith(String word) {
    return lines.words().get(0).equals(word);
  }

  private void expect(String word) {
    next();
    if (!startsWith(word)) {
      throw lines.error(
          "expected " + word + ", but found " + lines.quoted(0) + "; export the mesh from Gmsh");
    }
  }

  private void next() {
    if (!lines.advance()) {
      throw lines.error("the file ends too early; export the mesh again");
    }
  }
}
