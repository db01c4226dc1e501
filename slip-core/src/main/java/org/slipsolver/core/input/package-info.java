/** The one place that reads users' files. Not API. */
@NullMarked
package org.slipsolver.core.input;

import org.jspecify.annotations.NullMarked;
