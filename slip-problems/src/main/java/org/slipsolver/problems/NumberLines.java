package org.slipsolver.problems;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.slipsolver.api.BadInputException;

/** A text of numbers between spaces, read a line at a time. Errors name the file and the line. */
public final class NumberLines {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
  private static final Pattern SPACES = Pattern.compile("[\\h\\s]+");

  /** The last of so many words is the rest of its line. */
  public static final int MAX_WORDS = 100;

  private final String file;
  private final String mend;
  private final Iterator<String> lines;
  private String[] words = {};
  private int line;

  /** The mend ends the message about a word that is no number. */
  public NumberLines(String file, String text, String mend) {
    this.file = file;
    this.mend = mend;
    lines = text.replace('\u2212', '-').replace('\u00A0', ' ').lines().iterator();
  }

  /** The value of a plain decimal number, or else NaN. */
  public static double decimal(String word) {
    return DECIMAL.matcher(word).matches() ? Double.parseDouble(word) : Double.NaN;
  }

  /** Goes to the next line that is not blank, and says whether there is one. */
  public boolean advance() {
    while (lines.hasNext()) {
      line++;
      String text = lines.next().strip();
      if (!text.isEmpty()) {
        words = SPACES.split(text, MAX_WORDS);
        return true;
      }
    }
    return false;
  }

  public List<String> words() {
    return Arrays.asList(words);
  }

  public double number(int word) {
    double value = word < words.length ? decimal(words[word]) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw error("expected a finite number, but found " + quoted(word) + mend);
    }
    return value;
  }

  public long whole(int word, long min, long max) {
    double value = number(word);
    if (value != Math.rint(value) || value < (double) min || value > (double) max) {
      throw error(
          "expected a whole number from " + min + " to " + max + ", but found " + quoted(word));
    }
    return (long) value;
  }

  public String quoted(int word) {
    return word < words.length ? "'%.40s'".formatted(words[word]) : "the end of the line";
  }

  public BadInputException error(String complaint) {
    return new BadInputException(file + ", line " + Math.max(1, line) + ": " + complaint);
  }
}
