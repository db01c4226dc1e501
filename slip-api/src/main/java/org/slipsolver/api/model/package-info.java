/**
 * For authors of backends: the solver-neutral linear model of (TRIP), and all that surrounds a
 * solve of it. A backend extends {@link org.slipsolver.api.model.LinearModelSolver}.
 */
@NullMarked
package org.slipsolver.api.model;

import org.jspecify.annotations.NullMarked;
