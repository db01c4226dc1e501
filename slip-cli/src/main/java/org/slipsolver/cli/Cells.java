package org.slipsolver.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.slipsolver.api.Discretization;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.TriangleMesh;
import org.slipsolver.core.input.ProblemSource;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The key {@code cells}: one count, or a grid's columns and rows. */
record Cells(List<Long> counts) {
  /** The value that asks for this mesh again; none for triangles, which come from a file. */
  static Optional<Object> setting(Discretization mesh) {
    if (mesh instanceof TriangleMesh) {
      return Optional.empty();
    }
    return Optional.of(
        mesh instanceof GridMesh grid ? List.of(grid.columns(), grid.rows()) : mesh.cells());
  }

  ProblemSource applyTo(ProblemSource source) {
    return counts.size() == 1 ? source.with("cells", counts.get(0)) : source.with("cells", counts);
  }

  /** Reads {@code 512} or {@code 64x32}. The problem checks the range. */
  static final class Converter implements ITypeConverter<Cells> {
    @Override
    public Cells convert(String text) {
      try {
        return new Cells(
            Arrays.stream(text.split("[xX×]", 2)).map(String::strip).map(Long::valueOf).toList());
      } catch (NumberFormatException e) {
        throw new TypeConversionException(
            "'" + text + "' is neither a count, such as 512, nor columns and rows, such as 64x32");
      }
    }
  }
}
