package org.slipsolver.tables.time;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Words in a heading or a remark that name a zone, or look as if they did.
 *
 * @param name as {@link Zones#meaning} takes it
 * @param text the words as they stand
 * @param start their place in the whole text
 */
public record ZoneMention(String name, String text, int start) {
  private static final String OFFSET =
      "(?<sign>[+-]|plus|minus)[ _]?(?<hours>\\d\\d?)(?:[:h]?(?<minutes>[0-5]\\d)|[.,](?<share>\\d\\d?))?(?![\\d:])";

  private static final Pattern MENTION =
      Pattern.compile(
          String.join(
              "|",
              "(?<region>(?i:Africa|America|Antarctica|Asia|Atlantic|Australia|Europe|Indian|Pacific|US|Canada|Etc)(?:/[A-Za-z][\\w+-]*+)++(?: [A-Z][a-z]++)?)",
              "(?:(?<utc>UTC|GMT|(?<![a-z])(?:utc|gmt)|Utc|Gmt|U\\.T\\.(?:C\\.)?|(?<![A-Z])UT(?![A-Za-z])|(?i:(?<![a-z])(?:zulu|universal.time|weltzeit|greenwich.mean.time)))|(?<=[(\\[])(?=[+-]\\d\\d:?\\d\\d[)\\]]))"
                  + "(?:[ _]?"
                  + OFFSET
                  + ")?(?<more> ?/ ?[+-]?\\d|_\\d|[+-]\\d)?",
              "(?<vague>LST|TST|(?i:(?:standard|daylight|summer|winter|solar|prevailing|eastern|central|mountain|pacific|atlantic|european|market)[ _]?(?:savings?[ _]?)?time(?!s)|(?:normal|winter|sommer|sonnen)zeit|mitteleurop))",
              "(?<word>[A-Z]++(?![a-z])|[A-Z]?[a-z]++)"));

  /** Abbreviations that are just as often something else. */
  private static final Pattern OTHER_WORD =
      Pattern.compile("UT|WES?T|MET|[ECMP]T|PPT|CPT|ART|COT|PET|[WCE]AT|GST|IST|ICT|TRT|NDT|NPT");

  /**
   * The mentions in a text.
   *
   * @param isLabel whether it is a heading or a field, and not prose, so that any case counts
   */
  public static List<ZoneMention> in(String text, boolean isLabel) {
    List<ZoneMention> mentions = new ArrayList<>();
    Matcher found = MENTION.matcher(text);
    while (found.find()) {
      String name =
          found.group("word") == null ? name(text, found) : abbreviation(text, found, isLabel);
      if (!name.isEmpty()) {
        mentions.add(new ZoneMention(name, found.group(), found.start()));
      }
    }
    return mentions;
  }

  /** Whether the words may well mean something else, as WEST or MET do. */
  public boolean mayBeOtherWord() {
    return OTHER_WORD.matcher(text.toUpperCase(Locale.ROOT)).matches()
        || (name.contains("/") && Zones.meanings(name).isEmpty());
  }

  private static String name(String text, Matcher found) {
    if (found.group("region") != null) {
      String words = found.group().toLowerCase(Locale.ROOT).replace(' ', '_') + "_";
      return ZoneId.getAvailableZoneIds().stream()
          .filter(id -> words.startsWith(id.toLowerCase(Locale.ROOT) + "_"))
          .max(Comparator.comparingInt(String::length))
          .orElse(found.group());
    }
    if (found.group("vague") != null || found.group("more") != null) {
      // The words before it may belong to the name, as in Central European Standard Time.
      return "'" + text.substring(Math.max(0, found.start() - 30), found.end()).replace('/', ' ');
    }
    if (found.group("sign") == null) {
      return "Z";
    }
    int minutes =
        found.group("share") != null
            ? (int) Math.round(60 * Double.parseDouble("0." + found.group("share")))
            : Integer.parseInt(Objects.requireNonNullElse(found.group("minutes"), "0"));
    return String.format(
        Locale.ROOT,
        "%s%02d:%02d",
        found.group("sign").matches("-|minus") ? "-" : "+",
        Integer.parseInt(found.group("hours")),
        minutes);
  }

  /**
   * A word that is none of the known abbreviations counts only in brackets. Empty if it is none.
   */
  private static String abbreviation(String text, Matcher found, boolean isLabel) {
    String word = found.group();
    String name =
        isLabel
            ? word.toUpperCase(Locale.ROOT).replaceFirst("^(DATE|TIME|HOUR|STAMP)++", "")
            : word;
    boolean bracketed =
        isLabel
            && found.start() > 0
            && "([".indexOf(text.charAt(found.start() - 1)) >= 0
            && (text.startsWith(")", found.end()) || text.startsWith("]", found.end()));
    if (Zones.isUtc(name) && (bracketed || name.length() > 1)) {
      return "Z";
    }
    return Zones.isKnown(name) || (bracketed && !word.equals("START") && Zones.looksLikeName(word))
        ? name
        : "";
  }
}
