package org.slipsolver.core.search;

import java.util.Optional;
import org.slipsolver.core.relaxation.RelaxedSequence;

/**
 * The relaxation with its total variation. It bounds a convex fit, and off chains its rounding is a
 * start.
 */
final class ConvexRelaxation extends Stage.Leaving<ConvexRelaxation.Rounded> {
  // The most cells of the meshes that each give a bound. On a coarse mesh the steps converge, and a
  // fine one has all the detail.
  private static final int[] CHAIN_CELLS = {511, 4096};
  private static final int[] PLANE_CELLS = {4096, Integer.MAX_VALUE};

  /** The relaxed control at its nearest levels, on the problem's own mesh. */
  @SuppressWarnings("ArrayRecordComponent")
  record Rounded(int[] control) {}

  @Override
  public String name() {
    return "relaxation";
  }

  @Override
  public boolean suits(Search search) {
    return search.objective().acceptsRelaxedControls()
        && (givesBound(search) || givesStart(search));
  }

  @Override
  Optional<Rounded> find(Search search) {
    boolean bounds = givesBound(search);
    RelaxedSequence relaxed = new RelaxedSequence(search.run(), search.meshes(), search.effort());
    for (int cells : search.space().isChain() ? CHAIN_CELLS : PLANE_CELLS) {
      relaxed.refine(cells);
      if (bounds) {
        relaxed.offerBound();
      }
    }
    return givesStart(search) ? Optional.of(new Rounded(relaxed.rounded())) : Optional.empty();
  }

  private static boolean givesBound(Search search) {
    return search.run().wantsBounds() && search.objective().isConvex() && !search.isNearlySolved();
  }

  private static boolean givesStart(Search search) {
    return !search.isSequential() && search.effort() > 0;
  }
}
