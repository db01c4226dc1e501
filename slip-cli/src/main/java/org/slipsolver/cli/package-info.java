/** The {@code slip} command. Its flags and JSON are API; its classes are not. */
@NullMarked
package org.slipsolver.cli;

import org.jspecify.annotations.NullMarked;
