/** Values in time: which columns give the time, in which zone, and which rows an interval needs. */
@NullMarked
package org.slipsolver.tables.series;

import org.jspecify.annotations.NullMarked;
