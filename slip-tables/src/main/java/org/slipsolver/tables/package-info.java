/** Data files: a file in, a series or a matrix out. Nothing in this module is API. */
@NullMarked
package org.slipsolver.tables;

import org.jspecify.annotations.NullMarked;
