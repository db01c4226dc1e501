/**
 * What problems and backends implement, and the values they exchange.
 *
 * <p>SLIP minimises J(v) = F(v) + α·TV(v) over controls v that take one level on each cell. A
 * control has two forms. An {@code int[]} holds each cell's index into {@link Levels}. A {@code
 * double[]} holds the values, cell by cell: component k of cell T is at {@code T * components + k}.
 */
@NullMarked
package org.slipsolver.api;

import org.jspecify.annotations.NullMarked;
