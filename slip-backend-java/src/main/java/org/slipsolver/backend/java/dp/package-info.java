/** The backend {@code dp}: (TRIP) on a chain, as a shortest path with one resource. Not API. */
@NullMarked
package org.slipsolver.backend.java.dp;

import org.jspecify.annotations.NullMarked;
