package org.slipsolver.problems;

import org.slipsolver.api.ProblemPlugin;

/** A plugin that is told what {@code slip problems} lists of it. */
public abstract class NamedPlugin implements ProblemPlugin {
  private final String id;
  private final String description;
  private final boolean needsFile;

  protected NamedPlugin(String id, String description, boolean needsFile) {
    this.id = id;
    this.description = description;
    this.needsFile = needsFile;
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public boolean needsFile() {
    return needsFile;
  }
}
