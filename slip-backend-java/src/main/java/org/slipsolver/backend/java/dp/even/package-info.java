/**
 * The fast form of {@code dp} for even cells and levels: an on/off problem for each gap. Not API.
 */
@NullMarked
package org.slipsolver.backend.java.dp.even;

import org.jspecify.annotations.NullMarked;
