/** What the shipped backends on general mixed-integer solvers have in common. Not API. */
@NullMarked
package org.slipsolver.api.engine;

import org.jspecify.annotations.NullMarked;
