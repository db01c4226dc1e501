/**
 * Rounds convex multipliers of the levels to a control.
 *
 * <p>Entry {@code cell * levelCount + level} of the weights is the level's share of the cell. A
 * level's <em>deviation</em> after some cells is the measure that the weights give it there, less
 * the measure that the control gives it. Small deviations keep the rounded control's state close to
 * the relaxed one.
 */
@NullMarked
package org.slipsolver.core.rounding;

import org.jspecify.annotations.NullMarked;
