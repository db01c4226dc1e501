/**
 * A plant as a mixed-integer linear program (MILP): writing the model, solving it whole, searching
 * its neighbourhoods, and following a nonlinear plant by a sequence of such models.
 */
@NullMarked
package org.slipsolver.core.milp;

import org.jspecify.annotations.NullMarked;
