/** A system's integration, run on linear forms in place of numbers. Not API. */
@NullMarked
package org.slipsolver.problems.ode.linear;

import org.jspecify.annotations.NullMarked;
