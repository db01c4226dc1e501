/** Control of ordinary differential equations. {@code Ode} and {@code OdeFit} are API. */
@NullMarked
package org.slipsolver.problems.ode;

import org.jspecify.annotations.NullMarked;
