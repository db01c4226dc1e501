package org.slipsolver.core.search;

import java.util.Optional;
import org.slipsolver.core.Rounding;
import org.slipsolver.core.reals.JointPoint;
import org.slipsolver.core.reals.JointRelaxation;
import org.slipsolver.core.reals.JointSearch;

/** Solves the relaxation over the levels and all reals, rounds it, and fits the reals again. */
public final class JointRounding extends Stage.Leaving<JointRounding.Rounded> {
  private static final int SEVERAL = 6;

  /** The minimum of the relaxation, and its rounding with the reals fitted. */
  public record Rounded(JointRelaxation.Mixed relaxed, JointPoint fitted) {}

  private final JointSearch joint;
  private final int starts;
  private final Rounding rounding;

  private JointRounding(JointSearch joint, int starts, Rounding rounding) {
    this.joint = joint;
    this.starts = starts;
    this.rounding = rounding;
  }

  public static JointRounding ofOneStart(JointSearch joint, Rounding rounding) {
    return new JointRounding(joint, 1, rounding);
  }

  /**
   * Left out where the only reals are the switching times, as the search of the levels does this.
   */
  static JointRounding ofSeveralStarts(JointSearch joint) {
    return new JointRounding(joint, SEVERAL, Rounding.SUR);
  }

  @Override
  public String name() {
    return "rounding";
  }

  @Override
  public boolean suits(Search search) {
    return search.objective().acceptsRelaxedControls() && (starts == 1 || joint.hasValues());
  }

  @Override
  Optional<Rounded> find(Search search) {
    JointRelaxation relaxation = new JointRelaxation(joint);
    return relaxation
        .solve(joint.start(), starts)
        .map(
            relaxed ->
                new Rounded(
                    relaxed,
                    joint.offer(
                        search.run(), joint.fitReals(relaxation.round(relaxed, rounding)))));
  }
}
