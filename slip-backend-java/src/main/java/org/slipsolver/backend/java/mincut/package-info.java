/** The {@code mincut} backend: (TRIP) with scalar levels on any mesh, by minimum cuts. */
@NullMarked
package org.slipsolver.backend.java.mincut;

import org.jspecify.annotations.NullMarked;
