package org.slipsolver.core.devices;

import java.util.Optional;
import org.slipsolver.api.Constraints;
import org.slipsolver.api.Dynamics;
import org.slipsolver.api.Objective;
import org.slipsolver.core.fit.ForwardingConstraints;

/** A fit as a function of one block's values, with the other devices fixed. For one thread. */
public final class BlockFit implements Objective {
  private final Objective whole;
  private final Optional<Constraints> limits;
  private final Block block;
  private final double[] values;
  private final Tolls tolls;
  private Optional<BlockDynamics.Course> course = Optional.empty();

  /** Takes the values of all devices. */
  public BlockFit(Objective whole, Block block, double[] values, Tolls tolls) {
    this.whole = whole;
    this.block = block;
    this.values = values.clone();
    this.tolls = tolls;
    limits = whole.constraints();
  }

  @Override
  public double value(double[] control) {
    double value = whole.value(block.put(control, values));
    return Double.isFinite(value) && limits.isPresent() && !tolls.areFree()
        ? value + tolls.of(limits.get().values(values))
        : value;
  }

  @Override
  public double[] gradient(double[] control) {
    return gradient(control, new double[limits.map(Constraints::count).orElse(0)]);
  }

  private double[] gradient(double[] control, double[] multipliers) {
    block.put(control, values);
    return block.take(
        limits.isEmpty()
            ? whole.gradient(values)
            : limits
                .get()
                .gradient(values, tolls.slopes(limits.get().values(values), multipliers)));
  }

  @Override
  public boolean acceptsRelaxedControls() {
    return whole.acceptsRelaxedControls();
  }

  @Override
  public Optional<Constraints> constraints() {
    return limits
        .filter(all -> tolls.areHard())
        .map(
            all ->
                new ForwardingConstraints(all) {
                  @Override
                  public double[] values(double[] control) {
                    return all.values(block.put(control, values));
                  }

                  @Override
                  public double[] gradient(double[] control, double[] multipliers) {
                    return BlockFit.this.gradient(control, multipliers);
                  }
                });
  }

  /** Only if the whole's dynamics hold all of its constraints. */
  @Override
  public Optional<Dynamics> dynamics() {
    int cells = block.cells();
    return whole
        .dynamics()
        .filter(
            all ->
                cells * all.cellConstraints() + all.endConstraints()
                    == limits.map(Constraints::count).orElse(0))
        .map(all -> new BlockDynamics(all, block, course(all), tolls));
  }

  private BlockDynamics.Course course(Dynamics all) {
    if (course.isEmpty()) {
      course = Optional.of(BlockDynamics.Course.of(all, block, values));
    }
    return course.get();
  }

  @Override
  public Optional<String> whyRejected(double[] control) {
    return whole.whyRejected(block.put(control, values));
  }
}
