/** Reads users' files: problems, controls and subproblems. */
@NullMarked
package org.slipsolver.core.input;

import org.jspecify.annotations.NullMarked;
