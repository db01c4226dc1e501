/** What all types of problem share. Not API. */
@NullMarked
package org.slipsolver.problems;

import org.jspecify.annotations.NullMarked;
