/** The recursion of the backend dp for subproblems with switching rules. */
@NullMarked
package org.slipsolver.backend.java.dp.ruled;

import org.jspecify.annotations.NullMarked;
