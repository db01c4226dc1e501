/** The experiments of section 5 of Leyffer and Manns's paper. Not API. */
@NullMarked
package org.slipsolver.bench.paper;

import org.jspecify.annotations.NullMarked;
