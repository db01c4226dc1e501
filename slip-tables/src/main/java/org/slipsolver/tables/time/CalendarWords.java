package org.slipsolver.tables.time;

/** The names of months and weekdays, in English and German. The start of a name stands for it. */
final class CalendarWords {
  private static final String[] MONTHS =
      (" january januar jänner, february februar, march märz mrz, april, may mai, june juni,"
              + " july juli, august, september, october oktober, november, december dezember")
          .split(",", -1);

  private static final String WEEKDAYS =
      " monday tuesday wednesday thursday friday saturday sunday"
          + " montag dienstag mittwoch donnerstag freitag samstag sonntag";

  private CalendarWords() {}

  /** The month, from 1, that a word in lower case names; or else -1. */
  static int month(String word) {
    for (int month = 0; month < MONTHS.length && word.length() >= 3; month++) {
      if (MONTHS[month].contains(" " + word)) {
        return month + 1;
      }
    }
    return -1;
  }

  static boolean isWeekday(String word) {
    return word.length() >= 2 && WEEKDAYS.contains(" " + word);
  }
}
