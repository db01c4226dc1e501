package org.slipsolver.tables.time;

import static java.util.Map.entry;

import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slipsolver.tables.time.Stamp.Day;
import org.slipsolver.tables.time.Stamp.Order;

/**
 * Reads a timestamp in any of the usual spellings. The JDK's parsers need the spelling in advance,
 * and report a mismatch by an exception, which is too slow for trying every field of a table.
 *
 * <p>A method that finds nothing returns null or a negative number.
 */
public final class StampScanner {
  private static final int MAX_LENGTH = 120;
  private static final long HOUR = 3_600_000;

  /** In English and German. A word names a month if it starts one of its names. */
  private static final List<String> MONTHS =
      List.of(
          " january januar jänner",
          " february februar",
          " march märz mrz",
          " april",
          " may mai",
          " june juni",
          " july juli",
          " august",
          " september",
          " october oktober",
          " november",
          " december dezember");

  private static final String WEEKDAYS =
      " monday tuesday wednesday thursday friday saturday sunday"
          + " montag dienstag mittwoch donnerstag freitag samstag sonntag";

  /** Hours ahead of UTC. Names with several meanings, such as CST and IST, are left out. */
  private static final Map<String, Integer> ZONES =
      Map.ofEntries(
          entry("z", 0),
          entry("utc", 0),
          entry("gmt", 0),
          entry("wet", 0),
          entry("west", 1),
          entry("bst", 1),
          entry("cet", 1),
          entry("mez", 1),
          entry("cest", 2),
          entry("mesz", 2),
          entry("eet", 2),
          entry("eest", 3),
          entry("edt", -4),
          entry("est", -5),
          entry("cdt", -5),
          entry("mdt", -6),
          entry("mst", -7),
          entry("pdt", -7),
          entry("pst", -8));

  private final String text;
  private final boolean dashIsRange;
  private int at;

  private StampScanner(String text, boolean dashIsRange) {
    this.text = text;
    this.dashIsRange = dashIsRange;
  }

  /**
   * Null if the field is no timestamp.
   *
   * @param dashIsRange whether 2031-05-06 00:00-01:00 lasts an hour, or else has an offset
   */
  public static @Nullable Stamp read(String field, boolean dashIsRange) {
    return field.isEmpty() || field.length() > MAX_LENGTH
        ? null
        : new StampScanner(field, dashIsRange).range(false);
  }

  /** Reads a field that is known to be a time of day, so that a bare number is an hour. */
  public static @Nullable Stamp readTime(String field) {
    return new StampScanner(field, false).range(true);
  }

  private @Nullable Stamp range(boolean bareHour) {
    Stamp start = stamp(true);
    if (start == null) {
      return null;
    }
    skipSpaces();
    if (at == text.length()) {
      boolean plain = start.day() == null && text.indexOf(':') < 0 && !text.endsWith("M");
      return plain && !bareHour ? null : start;
    }
    if (!take("-") && !take("/") && !take("to") && !take("bis")) {
      return null;
    }
    skipSpaces();
    Stamp end = stamp(false);
    return end == null || at < text.length()
        ? null
        : new Stamp(start.day(), start.millis(), start.offset(), end);
  }

  private @Nullable Stamp stamp(boolean mayHaveEnd) {
    skipWeekday();
    int start = at;
    Day day = day();
    if (day == null) {
      at = start;
    }
    int afterDay = at;
    if (day != null) {
      skipAny("Tt_:,");
      skipSpaces();
    }
    long millis = time(day != null);
    if (millis < 0) {
      at = afterDay;
      return day == null ? null : new Stamp(day, Stamp.NO_TIME, null, null);
    }
    ZoneOffset offset = offset(mayHaveEnd && (dashIsRange || day == null));
    return new Stamp(day == null ? dayAfterTime() : day, millis, offset, null);
  }

  private @Nullable Day dayAfterTime() {
    int start = at;
    Day day = take(" ") ? day() : null;
    at = day == null ? start : at;
    return day;
  }

  private void skipWeekday() {
    int start = at;
    String word = word();
    if (word.length() >= 2 && WEEKDAYS.contains(" " + word)) {
      skipSeparators("., ");
    } else {
      at = start;
    }
  }

  private @Nullable Day day() {
    int digits = digitsAhead();
    if (digits == 0) {
      return monthNameFirst();
    }
    if (digits >= 8) {
      return compactDay();
    }
    int first = number(1, 4);
    int separator = at;
    skipSeparators("-./ ");
    if (first < 0 || digits == 3 || at == separator) {
      return null;
    }
    boolean yearFirst = digits == 4;
    if (digitsAhead() == 0) {
      int month = month();
      skipSeparators("-./, ");
      int third = yearFirst ? number(1, 2) : year();
      return month < 0 || third < 0
          ? null
          : new Day(first, month, third, yearFirst ? Order.YEAR : Order.DAY, false);
    }
    String joint = text.substring(separator, at);
    int second = number(1, 2);
    if (joint.isBlank() || second < 0 || !take(joint)) {
      return null;
    }
    int third = yearFirst ? number(1, 2) : year();
    take(".");
    return third < 0
        ? null
        : new Day(first, second, third, yearFirst ? Order.YEAR : null, joint.startsWith("."));
  }

  private @Nullable Day monthNameFirst() {
    int month = month();
    skipSeparators("-./ ");
    int day = number(1, 2);
    skipSeparators("-/, ");
    int year = year();
    return month < 0 || day < 0 || year < 0 ? null : new Day(month, day, year, Order.MONTH, false);
  }

  /** 20310506, or 06052031: no month is 19 or 20, so the place of the year is certain. */
  private @Nullable Day compactDay() {
    int front = digits(4);
    int back = digits(4);
    if (front >= 1800 && front < 2200 && back / 100 <= 12) {
      return new Day(front, back / 100, back % 100, Order.YEAR, false);
    }
    return back >= 1900 && back < 2100
        ? new Day(front / 100, front % 100, back, null, false)
        : null;
  }

  private int month() {
    String word = word();
    for (int month = 0; month < MONTHS.size() && word.length() >= 3; month++) {
      if (MONTHS.get(month).contains(" " + word)) {
        return month + 1;
      }
    }
    return -1;
  }

  private int year() {
    return digitsAhead() == 3 ? -1 : number(2, 4);
  }

  private long time(boolean afterDay) {
    int digits = digitsAhead();
    int hour = digits <= 2 ? number(1, 2) : digits(2 - digits % 2);
    int minute = 0;
    int second = 0;
    if (digits > 2) {
      minute = digits > 6 ? -1 : digits(2);
      second = digits > 4 && digits <= 6 ? digits(2) : 0;
    } else if (take(":") || takeRepeatedHour() || (afterDay && skipAny(".h"))) {
      minute = number(2, 2);
      second = skipAny(afterDay ? ":." : ":") ? number(2, 2) : 0;
    }
    if (hour < 0 || minute < 0 || minute > 59 || second < 0 || second > 60) {
      return -1;
    }
    long withinHour = 60_000L * minute + 1000L * second + fraction();
    hour = onFullDial(hour);
    return hour < 0 || hour * HOUR + withinHour > Stamp.MILLIS_PER_DAY
        ? -1
        : hour * HOUR + withinHour;
  }

  /** German files call the passes of the repeated hour 2A:00 and 2B:00. Their order tells too. */
  private boolean takeRepeatedHour() {
    return take("A:") || take("B:");
  }

  /** The milliseconds after the seconds. */
  private long fraction() {
    boolean afterSeconds = at >= 6 && (text.charAt(at - 6) == ':' || isDigit(at - 6));
    int start = at;
    if (!afterSeconds || !skipAny(".,") || digitsAhead() == 0) {
      at = start;
      return 0;
    }
    int end = at + digitsAhead();
    int kept = Math.min(4, digitsAhead());
    double value = digits(kept) * Math.pow(10, 3 - kept);
    at = end;
    return Math.round(value);
  }

  /** Applies an AM or PM that follows. */
  private int onFullDial(int hour) {
    int start = at;
    skipSpaces();
    boolean morning = take("am") || take("a.m.");
    if (morning || take("pm") || take("p.m.")) {
      return hour > 12 ? -1 : hour % 12 + (morning ? 0 : 12);
    }
    at = take("uhr") ? at : start;
    return hour;
  }

  /** Z, +01:00, -0500, UTC+1, (CEST), or +01:00[Europe/Berlin]. */
  private @Nullable ZoneOffset offset(boolean dashStartsEnd) {
    int start = at;
    skipSpaces();
    boolean bracket = take("(");
    String name = word();
    Integer named = ZONES.get(name);
    ZoneOffset offset = named == null ? null : ZoneOffset.ofHours(named);
    if (name.isEmpty() || (named != null && named == 0)) {
      ZoneOffset numeric = numericOffset(dashStartsEnd && name.isEmpty());
      offset = numeric == null ? offset : numeric;
    }
    if (offset == null || (bracket && !take(")"))) {
      at = start;
      return null;
    }
    at = text.startsWith("[", at) ? Math.max(at, text.indexOf(']', at) + 1) : at;
    return offset;
  }

  private @Nullable ZoneOffset numericOffset(boolean dashStartsEnd) {
    int start = at;
    int sign = take("+") ? 1 : !dashStartsEnd && take("-") ? -1 : 0;
    int digits = digitsAhead();
    int hours = digits == 4 ? digits(2) : number(1, 2);
    int minutes = digits == 4 || take(":") ? number(2, 2) : 0;
    boolean startsDate = text.startsWith(".", at) || (text.startsWith("-", at) && digits == 4);
    if (sign == 0 || hours < 0 || hours > 14 || minutes < 0 || minutes > 59 || startsDate) {
      at = start;
      return null;
    }
    return ZoneOffset.ofHoursMinutes(sign * hours, sign * minutes);
  }

  private int number(int fewest, int most) {
    int digits = digitsAhead();
    return digits < fewest || digits > most ? -1 : digits(digits);
  }

  /** The next digits, which the caller has seen to be there. */
  private int digits(int count) {
    int value = 0;
    for (int end = at + count; at < end; at++) {
      value = 10 * value + text.charAt(at) - '0';
    }
    return value;
  }

  private int digitsAhead() {
    int end = at;
    while (isDigit(end)) {
      end++;
    }
    return end - at;
  }

  private boolean isDigit(int index) {
    return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }

  /** The next letters, in lower case. */
  private String word() {
    int start = at;
    while (at < text.length() && Character.isLetter(text.charAt(at))) {
      at++;
    }
    return at == start ? "" : text.substring(start, at).toLowerCase(Locale.ROOT);
  }

  private boolean take(String word) {
    boolean found = at < text.length() && text.regionMatches(true, at, word, 0, word.length());
    at += found ? word.length() : 0;
    return found;
  }

  private boolean skipAny(String characters) {
    boolean found = at < text.length() && characters.indexOf(text.charAt(at)) >= 0;
    at += found ? 1 : 0;
    return found;
  }

  private void skipSeparators(String characters) {
    while (at < text.length() && characters.indexOf(text.charAt(at)) >= 0) {
      at++;
    }
  }

  private void skipSpaces() {
    skipSeparators(" \u202F");
  }
}
