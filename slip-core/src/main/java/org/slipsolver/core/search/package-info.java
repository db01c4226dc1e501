/** The default method, and a class for each stage of a method. Not API. */
@NullMarked
package org.slipsolver.core.search;

import org.jspecify.annotations.NullMarked;
