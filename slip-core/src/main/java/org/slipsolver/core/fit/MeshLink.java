package org.slipsolver.core.fit;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.Coarsening;

/** How a model hangs on that of the next finer mesh, and so on the problem's own. */
public final class MeshLink {
  /** Of a model on the problem's own mesh. */
  static final MeshLink NONE = new MeshLink(null);

  /** Exact if the coarse model evaluates the finer one, so that both give a control the same J. */
  private record Finer(Model model, Coarsening coarsening, boolean exact) {}

  private final @Nullable Finer finer;

  private MeshLink(@Nullable Finer finer) {
    this.finer = finer;
  }

  static MeshLink to(Model finer, Coarsening coarsening, boolean exact) {
    return new MeshLink(new Finer(finer, coarsening, exact));
  }

  /** Whether this is the problem's own mesh. */
  public boolean isFinest() {
    return finer == null;
  }

  /** Whether a control's J here is its J on the problem's own mesh. */
  public boolean isExact() {
    return finer == null || (finer.exact() && finer.model().link().isExact());
  }

  /** A control of this coarse mesh on the next finer one. */
  public int[] refine(int[] control) {
    return Objects.requireNonNull(finer).coarsening().refine(control);
  }

  /** A control of this mesh on the problem's own. */
  public int[] toFinest(int[] control) {
    return finer == null ? control : finer.model().link().toFinest(refine(control));
  }

  /** A control of the problem's own mesh on this one: each cell takes its first part's level. */
  public int[] fromFinest(int[] control) {
    if (finer == null) {
      return control;
    }
    int[] fine = finer.model().link().fromFinest(control);
    int[] coarse = new int[finer.coarsening().mesh().cells()];
    for (int cell = fine.length - 1; cell >= 0; cell--) {
      coarse[finer.coarsening().parent(cell)] = fine[cell];
    }
    return coarse;
  }

  /** What an evaluation spends in the finer model. */
  double finerWork() {
    return finer != null && finer.exact() ? finer.model().work() : 0;
  }
}
