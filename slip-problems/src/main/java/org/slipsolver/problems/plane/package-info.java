/** Problems on two-dimensional domains: {@code poisson} and {@code image}. */
@NullMarked
package org.slipsolver.problems.plane;

import org.jspecify.annotations.NullMarked;
