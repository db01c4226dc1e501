/** The benchmarks behind {@code slip bench}. The command is their interface; this is not API. */
@NullMarked
package org.slipsolver.bench;

import org.jspecify.annotations.NullMarked;
