/** A problem of some devices with all others fixed, and which devices interact. Not API. */
@NullMarked
package org.slipsolver.core.devices;

import org.jspecify.annotations.NullMarked;
