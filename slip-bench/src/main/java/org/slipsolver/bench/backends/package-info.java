/** Backends side by side on the subproblems of a real run. Not API. */
@NullMarked
package org.slipsolver.bench.backends;

import org.jspecify.annotations.NullMarked;
