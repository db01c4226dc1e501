/** The backend glpk, on an installed glpk-java. */
@NullMarked
package org.slipsolver.backend.glpk;

import org.jspecify.annotations.NullMarked;
