/** Timestamps and the names of zones, one field at a time. */
@NullMarked
package org.slipsolver.tables.time;

import org.jspecify.annotations.NullMarked;
