package org.slipsolver.api;

/**
 * Makes problems of one type. Found by {@link java.util.ServiceLoader}, so it needs a public
 * constructor without arguments, which should do no work.
 */
public interface ProblemPlugin {
  /** The name for {@code slip solve}, and the {@code type} of a problem file. */
  String id();

  /** One line for {@code slip problems}. */
  String description();

  /** Whether the plugin has no problem of its own and serves only as the type of a file. */
  default boolean needsFile() {
    return false;
  }

  /**
   * Makes the problem. The plugin reads {@code cells} and its own keys. SLIP then applies the keys
   * {@code levels}, {@code alpha}, {@code radius}, {@code norm}, {@code boundary} and {@code
   * level_costs} where they are given, and refuses any key that nobody read.
   */
  Problem create(Settings settings);
}
