package org.slipsolver.problems.external;

import org.slipsolver.api.Objective;

/** A fit whose every value and gradient is one exchange of lines with a child process. */
record ExternalFit(Child child, Protocol protocol, boolean acceptsRelaxedControls, boolean isConvex)
    implements Objective {
  @Override
  public double value(double[] control) {
    return child.ask(protocol.request(control, false), protocol.longestAnswer(), protocol::value);
  }

  @Override
  public double[] gradient(double[] control) {
    return child.ask(protocol.request(control, true), protocol.longestAnswer(), protocol::gradient);
  }

  @Override
  public void close() {
    child.close();
  }
}
