/** Chooses the steps of a simulation, and checks its result. Not API. */
@NullMarked
package org.slipsolver.problems.ode.accuracy;

import org.jspecify.annotations.NullMarked;
