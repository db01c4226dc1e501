package org.slipsolver.api;

/** Input that its author can mend. The message names the offending value and a likely mend. */
public final class BadInputException extends IllegalArgumentException {
  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
