/** Algorithm 1, and the run that every method works in. Not API. */
@NullMarked
package org.slipsolver.core.search;

import org.jspecify.annotations.NullMarked;
