/** The backends on the HiGHS, CBC and CP-SAT of OR-Tools. */
@NullMarked
package org.slipsolver.backend.ortools;

import org.jspecify.annotations.NullMarked;
