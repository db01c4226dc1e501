/**
 * The fit over variables, continuous controls and switching times, and its local search. Not API.
 */
@NullMarked
package org.slipsolver.core.reals;

import org.jspecify.annotations.NullMarked;
