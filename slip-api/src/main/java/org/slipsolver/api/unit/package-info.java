/** The common unit of some numbers, which rules, models and backends count in. Not API. */
@NullMarked
package org.slipsolver.api.unit;

import org.jspecify.annotations.NullMarked;
