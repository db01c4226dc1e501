/** The method {@code auto}: steps around Algorithm 1 that find better controls. Not API. */
@NullMarked
package org.slipsolver.core.improve;

import org.jspecify.annotations.NullMarked;
