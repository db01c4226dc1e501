package org.slipsolver.problems.plane;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Settings;
import org.slipsolver.api.TriangleMesh;

/** Reads the triangles of an ASCII .msh file of version 2.2 or 4.1, in the file's order. */
final class Gmsh {
  private static final int MAX_TRIANGLES = 400_000;
  private static final int MAX_NODES = 400_000;
  private static final int MAX_MEGABYTES = 32;
  private static final int MAX_WORDS = 100;
  private static final int LINE = 1;
  private static final int TRIANGLE = 2;
  private static final int POINT = 15;
  private static final Pattern SPACES = Pattern.compile("\\h+");
  private static final Pattern BINARY = Pattern.compile("\\$MeshFormat\\s+\\S+ 1 ");
  private static final Pattern DECIMAL = Pattern.compile("[-+.\\deE]+");

  private final String name;
  private final Iterator<String> lines;
  private final Map<Long, Integer> vertices = new HashMap<>();
  private final DoubleStream.Builder x = DoubleStream.builder();
  private final DoubleStream.Builder y = DoubleStream.builder();
  private final DoubleStream.Builder z = DoubleStream.builder();
  private final IntStream.Builder corners = IntStream.builder();
  private final Set<List<Integer>> triangles = new HashSet<>();
  private String[] words = {};
  private int line;

  private Gmsh(String name, String text) {
    this.name = name;
    lines = text.lines().iterator();
  }

  static TriangleMesh read(Settings settings, String key) {
    Path file = settings.file(key);
    try (InputStream in = Files.newInputStream(file)) {
      if (BINARY.matcher(new String(in.readNBytes(64), StandardCharsets.ISO_8859_1)).find()) {
        throw settings.error(key, file + " is binary; save it as ASCII (Mesh.Binary = 0)");
      }
      if (Files.size(file) > MAX_MEGABYTES << 20) {
        throw settings.error(
            key, file + " is above the limit of " + MAX_MEGABYTES + " MB; use a coarser mesh");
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
    boolean inBlocks = words[0].equals("4.1");
    if (!inBlocks && !words[0].equals("2.2")) {
      throw error("version " + quoted(0) + " is not read; save the mesh as version 4.1 or 2.2");
    }
    expect("$EndMeshFormat");
    while (advance()) {
      if (words[0].equals("$Nodes")) {
        repeat(inBlocks ? this::nodeBlock : this::node);
        expect("$EndNodes");
      } else if (words[0].equals("$ParametricNodes")) {
        repeat(this::node);
        expect("$EndParametricNodes");
      } else if (words[0].equals("$Elements")) {
        repeat(inBlocks ? this::elementBlock : this::element);
        expect("$EndElements");
      } else if (words[0].equals("$MeshFormat")) {
        throw error("a second mesh starts here; keep one mesh in a file");
      }
    }
    return mesh();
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
    addTag();
    addCoordinates(1);
  }

  private void nodeBlock() {
    long count = whole(3);
    for (long i = 0; i < count; i++) {
      next();
      addTag();
    }
    for (long i = 0; i < count; i++) {
      next();
      addCoordinates(0);
    }
  }

  private void element() {
    addElement(whole(1), 3 + (int) Math.min(whole(2), MAX_WORDS));
  }

  private void elementBlock() {
    long type = whole(2);
    for (long left = whole(3); left > 0; left--) {
      next();
      addElement(type, 1);
    }
  }

  private void addTag() {
    if (vertices.putIfAbsent(whole(0), vertices.size()) != null) {
      throw error("node " + words[0] + " is given twice; remove one");
    }
    if (vertices.size() > MAX_NODES) {
      throw error("there are more than " + MAX_NODES + " nodes; use a coarser mesh");
    }
  }

  private void addCoordinates(int from) {
    x.add(number(from));
    y.add(number(from + 1));
    z.add(number(from + 2));
  }

  private void addElement(long type, int from) {
    if (type == POINT || type == LINE) {
      return;
    }
    if (type != TRIANGLE) {
      throw error(
          "element type "
              + type
              + " is not a triangle of three nodes;"
              + " mesh in 2D at order 1, without recombining");
    }
    if (words.length != from + 3) {
      throw error("a triangle needs three nodes; export the mesh again");
    }
    int[] nodes = {vertex(from), vertex(from + 1), vertex(from + 2)};
    // Version 2.2 repeats a triangle for each physical group that holds it.
    if (triangles.add(List.copyOf(Arrays.stream(nodes).sorted().boxed().toList()))) {
      Arrays.stream(nodes).forEach(corners);
    }
    if (triangles.size() > MAX_TRIANGLES) {
      throw error("there are more than " + MAX_TRIANGLES + " triangles; use a coarser mesh");
    }
  }

  private TriangleMesh mesh() {
    if (triangles.isEmpty()) {
      throw new BadInputException(
          name + ": there are no triangles; mesh in 2D, and put the surface in a physical group");
    }
    triangles.clear();
    vertices.clear();
    int[] used = corners.build().toArray();
    double[] xs = x.build().toArray();
    if (extent(z.build().toArray(), used) > 1e-9 * extent(xs, used)) {
      throw new BadInputException(name + ": the triangles differ in z; mesh in the x-y plane");
    }
    try {
      return TriangleMesh.of(xs, y.build().toArray(), used);
    } catch (BadInputException e) {
      throw new BadInputException(name + ": " + e.getMessage() + " (counted from 0)", e);
    }
  }

  private static double extent(double[] coordinates, int[] used) {
    var range = Arrays.stream(used).mapToDouble(node -> coordinates[node]).summaryStatistics();
    return range.getMax() - range.getMin();
  }

  private int vertex(int word) {
    Integer vertex = vertices.get(whole(word));
    if (vertex == null) {
      throw error("node " + words[word] + " is not among the $Nodes above; export the mesh again");
    }
    return vertex;
  }

  private long whole(int word) {
    double value = number(word);
    if (value < 0 || value > 1e15 || value != Math.rint(value)) {
      throw error("expected a whole number from 0, but found " + quoted(word));
    }
    return (long) value;
  }

  private double number(int word) {
    double value;
    try {
      boolean decimal = word < words.length && DECIMAL.matcher(words[word]).matches();
      value = decimal ? Double.parseDouble(words[word]) : Double.NaN;
    } catch (NumberFormatException e) {
      value = Double.NaN;
    }
    if (!Double.isFinite(value)) {
      throw error("expected a number, but found " + quoted(word) + "; export the mesh again");
    }
    return value;
  }

  private String quoted(int word) {
    return word < words.length
        ? "'" + words[word].substring(0, Math.min(40, words[word].length())) + "'"
        : "the end of the line";
  }

  private void expect(String word) {
    next();
    if (!words[0].equals(word)) {
      throw error("expected " + word + ", but found " + quoted(0) + "; export the mesh from Gmsh");
    }
  }

  private void next() {
    if (!advance()) {
      throw error("the file ends too early; export the mesh again");
    }
  }

  /** Splits the next line that is not blank. */
  private boolean advance() {
    while (lines.hasNext()) {
      line++;
      String text = lines.next().strip();
      if (!text.isEmpty()) {
        words = SPACES.split(text, MAX_WORDS);
        return true;
      }
    }
    return false;
  }

  private BadInputException error(String complaint) {
    return new BadInputException(name + ", line " + line + ": " + complaint);
  }
}
