package org.slipsolver.tables.time;

import java.time.Duration;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slipsolver.tables.time.Stamp.Day;
import org.slipsolver.tables.time.Stamp.Order;

/**
 * Reads a timestamp in any of the usual spellings. The JDK's parsers need the spelling in advance,
 * and report a mismatch by an exception, which is too slow for trying every field of a table.
 *
 * <p>A method that finds nothing returns null or a negative number.
 */
public final class StampScanner extends Cursor {
  private static final int MAX_LENGTH = 120;
  private static final long HOUR = 3_600_000;

  private static final Pattern DURATION =
      Pattern.compile("P(?=T?\\d)(\\d{1,3}D)?(T(?=\\d)(\\d{1,3}H)?(\\d{1,4}M)?)?(?<!T|P)$");
  private static final Pattern REGION = Pattern.compile("[A-Z]\\w++(/[\\w+-]++)++");

  /** What may follow an offset and adds nothing to it, as in +0200 (CEST). */
  private static final Pattern OFFSET_NAME = Pattern.compile(" ?\\([\\p{L} ]++\\)| [A-Z]{3,5}\\b");

  /** Marks on the repeated hour of autumn, which files put on either of its passes. */
  private static final Pattern MARK = Pattern.compile(" ?(\\(?DST\\)?|\\*|[AB]\\b)");

  private final boolean dashIsRange;

  private StampScanner(String text, boolean dashIsRange) {
    super(text);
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
    String duration = take(DURATION);
    Stamp end =
        duration == null
            ? stamp(false)
            : new Stamp(
                start.day(),
                Math.max(0, start.millis()) + Duration.parse(duration).toMillis(),
                start.zone(),
                null);
    return end == null || at < text.length() ? null : start.until(end);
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
    String zone = zone(mayHaveEnd && (dashIsRange || day == null));
    return new Stamp(day == null ? dayAfterTime() : day, millis, zone, null);
  }

  private @Nullable Day dayAfterTime() {
    int start = at;
    Day day = take(" ") ? day() : null;
    at = day == null ? start : at;
    return day;
  }

  private void skipWeekday() {
    int start = at;
    if (CalendarWords.isWeekday(word())) {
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
      int month = CalendarWords.month(word());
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
    int month = CalendarWords.month(word());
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

  /** Z, +01:00, -0500, UTC+1, (CEST), Europe/Berlin, or +01:00[Europe/Berlin]. */
  private @Nullable String zone(boolean dashStartsEnd) {
    if (at == text.length()) {
      return null;
    }
    int start = at;
    skipSpaces();
    boolean bracket = skipAny("([");
    String zone = zoneName(dashStartsEnd);
    if (zone == null || (bracket && !skipAny(")]"))) {
      at = start;
      return take(MARK) == null ? null : Stamp.MARKED;
    }
    int name = at;
    at = text.startsWith("[", at) ? Math.max(at, text.indexOf(']', at) + 1) : at;
    return at == name ? zone : zone + text.substring(name, at);
  }

  private @Nullable String zoneName(boolean dashStartsEnd) {
    int start = at;
    String name = word().toUpperCase(Locale.ROOT);
    if (name.isEmpty() || Zones.isUtc(name)) {
      ZoneOffset offset = numericOffset(dashStartsEnd && name.isEmpty());
      if (offset == null) {
        return name.isEmpty() ? null : "Z";
      }
      take(OFFSET_NAME);
      return offset.getId();
    }
    if (Zones.isKnown(name) || Zones.looksLikeName(text.substring(start, at))) {
      return name;
    }
    at = start;
    return take(REGION);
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
}
