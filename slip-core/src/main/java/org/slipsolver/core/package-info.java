/** The library: start at {@link org.slipsolver.core.Slip}. */
@NullMarked
package org.slipsolver.core;

import org.jspecify.annotations.NullMarked;
