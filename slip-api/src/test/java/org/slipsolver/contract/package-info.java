/** The contract that every subproblem backend keeps, as a test that a third party can extend. */
@NullMarked
package org.slipsolver.contract;

import org.jspecify.annotations.NullMarked;
