/** Steps through a system, and back for its gradient. Not API. */
@NullMarked
package org.slipsolver.problems.ode.integration;

import org.jspecify.annotations.NullMarked;
