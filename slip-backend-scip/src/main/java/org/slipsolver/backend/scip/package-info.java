/** The backend scip, for subproblems and the MIQP. */
@NullMarked
package org.slipsolver.backend.scip;

import org.jspecify.annotations.NullMarked;
