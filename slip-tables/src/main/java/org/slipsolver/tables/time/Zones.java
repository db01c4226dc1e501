package org.slipsolver.tables.time;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.slipsolver.api.Settings;
import org.slipsolver.tables.text.Spelling;

/** What the names of zones mean. */
public final class Zones {
  /**
   * An abbreviation's offset, and a region that uses it for a part of the year only. Of several
   * meanings the first is the usual one, unless ? says that there is none. A * stands for whichever
   * offset the region has.
   */
  private static final String ABBREVIATIONS =
      """
      WET +00 Europe/Lisbon, WEST +01 Europe/Lisbon, BST +01 Europe/London, BST +06,
      CET +01 Europe/Brussels, CEST +02 Europe/Brussels, MEZ +01 Europe/Brussels,
      MESZ +02 Europe/Brussels, MET +01 Europe/Brussels, MEST +02 Europe/Brussels,
      MEZT +02 Europe/Brussels, EET +02 Europe/Athens, EEST +03 Europe/Athens, MSK +03, TRT +03,
      NST -03:30 America/St_Johns, NDT -02:30 America/St_Johns, AST ?, AST -04 America/Halifax,
      AST +03, ADT -03 America/Halifax, EST -05 America/New_York, EST +10 Australia/Sydney,
      EDT -04 America/New_York, CST ?, CST -06 America/Chicago, CST +08, CST +09:30,
      CDT -05 America/Chicago, MST -07 America/Denver, MDT -06 America/Denver,
      PST -08 America/Los_Angeles, PST +08, PDT -07 America/Los_Angeles,
      AKST -09 America/Anchorage, AKDT -08 America/Anchorage, HST -10,
      ET * America/New_York, EPT * America/New_York, CT * America/Chicago, CPT * America/Chicago,
      MT * America/Denver, MPT * America/Denver, PT * America/Los_Angeles,
      PPT * America/Los_Angeles, BRT -03, ART -03, COT -05, PET -05, CLT -04 America/Santiago,
      CLST -03 America/Santiago, WAT +01, CAT +02, SAST +02, EAT +03, GST ?, GST +04, PKT +05,
      IST ?, IST +05:30, IST +01 Europe/Dublin, IST +02 Asia/Jerusalem, IDT +03 Asia/Jerusalem,
      NPT +05:45, ICT +07, WIB +07, HKT +08, SGT +08, MYT +08, PHT +08, JST +09, KST +09, AWST +08,
      ACST +09:30 Australia/Adelaide, ACDT +10:30 Australia/Adelaide, AEST +10 Australia/Sydney,
      AEDT +11 Australia/Sydney, NZST +12 Pacific/Auckland, NZDT +13 Pacific/Auckland
      """;

  private static final Pattern NAME = Pattern.compile("(?!DST)[A-Z]{2,4}T");
  private static final Pattern LOCAL_STANDARD =
      Pattern.compile(".*(lst|local standard time|winter time|winterzeit|normalzeit)");
  private static final Map<String, List<Meaning>> MEANINGS = new HashMap<>();
  private static final Set<String> WITHOUT_USUAL_MEANING = new HashSet<>();

  private record Meaning(ZoneId zone, ZoneId region) {}

  static {
    for (String entry : ABBREVIATIONS.strip().split(",\\s+", -1)) {
      String[] words = entry.split(" ", -1);
      if (words[1].equals("?")) {
        WITHOUT_USUAL_MEANING.add(words[0]);
      } else {
        ZoneId region = ZoneId.of(words[words.length - 1]);
        MEANINGS
            .computeIfAbsent(words[0], name -> new ArrayList<>())
            .add(new Meaning(words[1].equals("*") ? region : ZoneOffset.of(words[1]), region));
      }
    }
  }

  private Zones() {}

  /** The key {@code zone} of the clock, or of a data file. */
  public static Optional<ZoneId> ofKey(Settings table) {
    if (!table.has("zone")) {
      return Optional.empty();
    }
    String name = table.text("zone");
    try {
      return Optional.of(ZoneId.of(name));
    } catch (DateTimeException e) {
      throw table.error(
          "zone",
          "'"
              + name
              + "' is no time zone; "
              + Spelling.nearest(name, ZoneId.getAvailableZoneIds())
                  .map(other -> "did you mean '" + other + "'?")
                  .orElse("give one such as \"Europe/Berlin\", \"UTC\" or \"+01:00\""));
    }
  }

  /**
   * The zone that an offset, a region or an abbreviation stands for. Of an abbreviation's meanings
   * it is the one in use in the zone {@code near}, or else the usual one. Empty if there is none.
   */
  public static Optional<ZoneId> meaning(String name, ZoneId near) {
    if (isKnown(name)) {
      return chosen(name, near).map(Meaning::zone);
    }
    int bracket = name.indexOf('[');
    if (bracket > 0) {
      return meaning(name.substring(0, bracket), near);
    }
    try {
      return name.matches("Z|[+-].*|.*/.*") ? Optional.of(ZoneId.of(name)) : Optional.empty();
    } catch (DateTimeException e) {
      return Optional.empty();
    }
  }

  /**
   * What a name that has no {@link #meaning} says of the zone {@code near}: its name in words, such
   * as Eastern Time, or that of its standard or summer time. Empty for any other.
   */
  public static Optional<ZoneId> speltOut(String name, ZoneId near) {
    String words = name.toLowerCase(Locale.ROOT).replace('_', ' ');
    Predicate<String> isNamed = own -> words.endsWith(own.toLowerCase(Locale.ROOT));
    TimeZone zone = TimeZone.getTimeZone(near);
    if (LOCAL_STANDARD.matcher(words).matches()
        || isNamed.test(zone.getDisplayName(false, TimeZone.LONG, Locale.US))) {
      return Optional.of(standard(near));
    }
    if (isNamed.test(zone.getDisplayName(true, TimeZone.LONG, Locale.US))) {
      return Optional.of(
          ZoneOffset.ofTotalSeconds((zone.getRawOffset() + zone.getDSTSavings()) / 1000));
    }
    return Optional.of(near)
        .filter(own -> isNamed.test(own.getDisplayName(TextStyle.FULL, Locale.US)));
  }

  /** All that a name can stand for. */
  public static List<ZoneId> meanings(String name) {
    return isKnown(name)
        ? MEANINGS.getOrDefault(name, List.of()).stream().map(Meaning::zone).toList()
        : meaning(name, ZoneOffset.UTC).stream().toList();
  }

  /**
   * People also write an abbreviation such as EST for the local time of the whole year. This is
   * that zone: {@code near} if it is one of the kind, or else a region that uses the abbreviation.
   */
  public static Optional<ZoneId> localTime(String name, ZoneId near) {
    return chosen(name, near)
        .map(Meaning::region)
        .map(
            region ->
                changes(region) && changes(near) && standard(region).equals(standard(near))
                    ? near
                    : region);
  }

  /** Whether a zone has summer time under its present rules. */
  public static boolean changes(ZoneId zone) {
    return !zone.getRules().getTransitionRules().isEmpty();
  }

  /** A zone's offset outside summer time, under its present rules. */
  public static ZoneOffset standard(ZoneId zone) {
    return zone.getRules().getStandardOffset(Instant.ofEpochSecond(1L << 32));
  }

  static boolean isUtc(String name) {
    return name.equals("Z") || name.equals("UTC") || name.equals("GMT") || name.equals("UT");
  }

  static boolean isKnown(String abbreviation) {
    return MEANINGS.containsKey(abbreviation);
  }

  /** Whether a word is spelt as the abbreviations of zones are. */
  static boolean looksLikeName(String word) {
    return NAME.matcher(word).matches();
  }

  private static Optional<Meaning> chosen(String name, ZoneId near) {
    List<Meaning> all = MEANINGS.getOrDefault(name, List.of());
    return all.stream()
        .filter(
            meaning ->
                meaning.region().equals(near)
                    || (meaning.zone().equals(standard(near))
                        && meaning.zone().equals(standard(meaning.region()))))
        .findFirst()
        .or(() -> all.stream().filter(unused -> !WITHOUT_USUAL_MEANING.contains(name)).findFirst());
  }
}
