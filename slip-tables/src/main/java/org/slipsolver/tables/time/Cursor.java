package org.slipsolver.tables.time;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A place in a field of text. A method that finds nothing stays there, and says so. */
class Cursor {
  final String text;
  int at;

  Cursor(String text) {
    this.text = text;
  }

  /** The next digits if there are so many, or else -1. */
  int number(int fewest, int most) {
    int digits = digitsAhead();
    return digits < fewest || digits > most ? -1 : digits(digits);
  }

  /** The next digits, which the caller has seen to be there. */
  int digits(int count) {
    int value = 0;
    for (int end = at + count; at < end; at++) {
      value = 10 * value + text.charAt(at) - '0';
    }
    return value;
  }

  int digitsAhead() {
    int end = at;
    while (isDigit(end)) {
      end++;
    }
    return end - at;
  }

  boolean isDigit(int index) {
    return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }

  /** The next letters, in lower case. */
  String word() {
    int start = at;
    while (at < text.length() && Character.isLetter(text.charAt(at))) {
      at++;
    }
    return at == start ? "" : text.substring(start, at).toLowerCase(Locale.ROOT);
  }

  boolean take(String word) {
    boolean found = at < text.length() && text.regionMatches(true, at, word, 0, word.length());
    at += found ? word.length() : 0;
    return found;
  }

  @Nullable String take(Pattern pattern) {
    Matcher found = pattern.matcher(text).region(at, text.length());
    if (!found.lookingAt()) {
      return null;
    }
    at = found.end();
    return found.group();
  }

  boolean skipAny(String characters) {
    boolean found = at < text.length() && characters.indexOf(text.charAt(at)) >= 0;
    at += found ? 1 : 0;
    return found;
  }

  void skipSeparators(String characters) {
    while (at < text.length() && characters.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
  }

  void skipSpaces() {
    skipSeparators(" \u202F");
  }
}
