/** Formulas: parsed, differentiated and compiled. Not API. */
@NullMarked
package org.slipsolver.problems.formula;

import org.jspecify.annotations.NullMarked;
