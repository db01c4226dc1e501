package org.slipsolver.core.input;

import org.slipsolver.api.Internal;

/** A plugin failed to make its problem, through no fault of the input. The message names it. */
@Internal
public final class PluginException extends IllegalStateException {
  PluginException(String message, Throwable cause) {
    super(message, cause);
  }
}
