/** Where in a file a table stands, and which of its lines are the header. */
@NullMarked
package org.slipsolver.tables.layout;

import org.jspecify.annotations.NullMarked;
