/** The methods {@code slip}, {@code round} and {@code miqp}, for each kind of problem. Not API. */
@NullMarked
package org.slipsolver.core.method;

import org.jspecify.annotations.NullMarked;
