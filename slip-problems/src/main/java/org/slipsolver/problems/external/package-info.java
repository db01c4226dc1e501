/** A fit that the user's own program computes. Not API. */
@NullMarked
package org.slipsolver.problems.external;

import org.jspecify.annotations.NullMarked;
