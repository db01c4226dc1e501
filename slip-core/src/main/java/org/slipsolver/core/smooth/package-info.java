/** The quasi-Newton method, and the augmented Lagrangian with its scaling. Not API. */
@NullMarked
package org.slipsolver.core.smooth;

import org.jspecify.annotations.NullMarked;
