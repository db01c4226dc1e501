/** The backend {@code dp}, which picks a form of its recursion for each subproblem. Not API. */
@NullMarked
package org.slipsolver.backend.java;

import org.jspecify.annotations.NullMarked;
