/** Functions of time and time grids in problem files. Not API. */
@NullMarked
package org.slipsolver.problems.time;

import org.jspecify.annotations.NullMarked;
