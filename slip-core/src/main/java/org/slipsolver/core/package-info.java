/**
 * The library: start at {@link org.slipsolver.core.Slip}. The packages below this one are not API.
 */
@NullMarked
package org.slipsolver.core;

import org.jspecify.annotations.NullMarked;
