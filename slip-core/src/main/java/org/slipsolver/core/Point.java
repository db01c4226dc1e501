package org.slipsolver.core;

/** A control, which nobody changes, with its fit, its total variation and J. */
@SuppressWarnings("ArrayRecordComponent")
record Point(int[] control, double fit, double tv, double objective) {}
