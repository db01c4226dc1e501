package org.slipsolver.tables.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the word that a misspelt one was meant to be. */
public final class Spelling {
  private Spelling() {}

  /** The known word within two edits, and fewer edits than half its length, that is nearest. */
  public static Optional<String> nearest(String word, Collection<String> known) {
    return known.stream()
        .filter(other -> edits(word, other) <= Math.min(2, other.length() / 2))
        .min(Comparator.comparingInt(other -> edits(word, other)));
  }

  /** The end of a message about an unknown word. */
  public static String advice(String word, Collection<String> known) {
    return nearest(word, known)
        .map(other -> "did you mean '" + other + "'?")
        .orElse("choose from " + String.join(", ", known));
  }

  private static int edits(String a, String b) {
    int[] row = IntStream.rangeClosed(0, b.length()).toArray();
    for (int i = 1; i <= a.length(); i++) {
      int diagonal = row[0];
      row[0] = i;
      for (int j = 1; j <= b.length(); j++) {
        int replaced = diagonal + (a.regionMatches(true, i - 1, b, j - 1, 1) ? 0 : 1);
        diagonal = row[j];
        row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
      }
    }
    return row[b.length()];
  }
}
