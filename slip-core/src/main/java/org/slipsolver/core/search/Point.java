package org.slipsolver.core.search;

/** A control, which nobody changes, with its fit, its total variation and J. */
@SuppressWarnings("ArrayRecordComponent")
public record Point(int[] control, double fit, double tv, double objective) {}
