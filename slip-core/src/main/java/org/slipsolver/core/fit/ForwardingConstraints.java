package org.slipsolver.core.fit;

import java.util.OptionalDouble;
import org.slipsolver.api.Constraints;

/** Constraints that are described as others are, but computed in another way. */
public abstract class ForwardingConstraints implements Constraints {
  private final Constraints described;

  protected ForwardingConstraints(Constraints described) {
    this.described = described;
  }

  @Override
  public int count() {
    return described.count();
  }

  @Override
  public boolean isEquality(int i) {
    return described.isEquality(i);
  }

  @Override
  public double tolerance() {
    return described.tolerance();
  }

  @Override
  public String name(int i) {
    return described.name(i);
  }

  @Override
  public OptionalDouble time(int i) {
    return described.time(i);
  }
}
