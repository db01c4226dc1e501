/** Sweeps: many solves from one plan, each in a process of its own. Not API. */
@NullMarked
package org.slipsolver.bench.sweep;

import org.jspecify.annotations.NullMarked;
