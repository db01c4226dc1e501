/** Text files however they were saved, lines of CSV to write, and advice on misspelt words. */
@NullMarked
package org.slipsolver.tables.text;

import org.jspecify.annotations.NullMarked;
