/** Output files: JSON, CSV and the page report.html. Not API. */
@NullMarked
package org.slipsolver.bench.report;

import org.jspecify.annotations.NullMarked;
