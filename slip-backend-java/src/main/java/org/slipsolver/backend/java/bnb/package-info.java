/** The exact MIQP solver {@code bnb}: a search in cell order over a Cholesky factor. */
@NullMarked
package org.slipsolver.backend.java.bnb;

import org.jspecify.annotations.NullMarked;
