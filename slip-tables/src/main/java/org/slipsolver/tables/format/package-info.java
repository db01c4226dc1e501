/** The formats of data files, each cut into rows of fields whose meaning is not yet known. */
@NullMarked
package org.slipsolver.tables.format;

import org.jspecify.annotations.NullMarked;
