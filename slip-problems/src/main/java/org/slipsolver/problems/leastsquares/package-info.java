/** Linear least squares with a matrix from a file. Not API. */
@NullMarked
package org.slipsolver.problems.leastsquares;

import org.jspecify.annotations.NullMarked;
