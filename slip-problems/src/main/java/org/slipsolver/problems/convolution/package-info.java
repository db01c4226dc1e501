/** Tracking a target with the output of a linear filter. Not API. */
@NullMarked
package org.slipsolver.problems.convolution;

import org.jspecify.annotations.NullMarked;
