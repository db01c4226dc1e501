package org.slipsolver.tables.series;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.slipsolver.tables.format.Decimals;
import org.slipsolver.tables.format.RawTable;
import org.slipsolver.tables.layout.Column.Content;
import org.slipsolver.tables.layout.Section;
import org.slipsolver.tables.time.ZoneMention;

/**
 * What a file says about its times outside their columns: above the table, below it, or elsewhere.
 */
final class Remarks {
  /**
   * One line of prose, or a name with its value.
   *
   * @param place where it stands, such as "line 2"
   */
  record Line(String text, String place) {}

  /**
   * The zones that one line names.
   *
   * @param isStatement whether it says outright that the table's times are in that zone
   */
  record Hint(List<ZoneMention> zones, String place, boolean isStatement) {}

  static final Pattern OFFSET_NAME =
      Pattern.compile(
          "(?i)(?:(?:utc|gmt|tz|time.?zone).?(?:time)?offset|offset.?(?:to|from)?.?utc)\\w*+");
  static final Pattern ZONE_NAME = Pattern.compile("(?i)(?:time.?|zeit)zone(?: von)?|tz");

  private static final Pattern NUMBER_SAID =
      Pattern.compile(
          "(?i)(?<!local.)\\b("
              + OFFSET_NAME
              + "|"
              + ZONE_NAME
              + ")[\\s:=,]++([+-]?\\d++(?:[.,]\\d++|[' \\u202F]\\d00)?|[+-]\\d\\d:\\d\\d)(?![\\w:/-])");
  private static final Pattern ABOUT_TIME =
      Pattern.compile("(?i)time|hour|zone|stamp|date|zeit|stunde|datum|tijd|uur|heure|hora|\\btz");
  private static final Pattern INTRODUCES =
      Pattern.compile(
          "(?i)(\\bin|zone\\w*+|\\btz\\w*+|hour|reference|standard|basis|bezug|\\bare|\\bis|times?|stamps?|zeit(en)?)[\\s:=,(\"]*+$");
  private static final Pattern QUALIFIES =
      Pattern.compile(
          "(?i)local|lokal|orts|summer|sommer|winter|daylight|\\bdst\\b|\\bnot\\b|nicht|convert|\\badd\\b|\\d\\) ?\\p{L}");
  private static final Pattern MAKING =
      Pattern.compile(
          "(?i)(made|creat|generat|export|download|updat|modif|issu|retriev|print|publish|erstellt|abgerufen|stand\\b).*\\d:\\d\\d");
  private static final Pattern MARKS_ENDS =
      Pattern.compile(
          "(?i)(hour|interval).?ending|(stamp|time|zeit)[^.]{0,40}\\b(ends? of|ende de[rs]) ");

  /** No zone lies further than this from the sun's time at a place, in hours. */
  private static final double FROM_SOLAR_TIME = 3.5;

  private final TimeColumns columns;
  private final List<Line> lines = new ArrayList<>();
  private final List<Hint> offsets = new ArrayList<>();

  /** The rows from {@code first} to {@code last} are those with times. */
  Remarks(TimeColumns columns, int first, int last) {
    Section section = columns.section();
    this.columns = columns;
    RawTable table = section.table();
    int header = section.header().row();
    int above = header >= 0 ? header : first;
    IntStream.concat(
            IntStream.concat(
                IntStream.range(0, Math.min(above, RawTable.MAX_REMARKS)),
                IntStream.range(Math.max(0, above - RawTable.MAX_REMARKS), above)),
            IntStream.concat(
                IntStream.range(above, first).filter(table::isComment),
                IntStream.range(last + 1, Math.min(table.rows(), last + RawTable.MAX_REMARKS))))
        .distinct()
        .filter(row -> row < header || !RawTable.isDatum(columns.first().field(row)))
        .forEach(row -> add(table, row, row < above));
    table
        .remarks()
        .forEach(
            text ->
                lines.add(new Line(text, String.format(Locale.ROOT, "its remark '%.60s'", text))));
    section
        .allColumns()
        .filter(
            column ->
                column.content() == Content.TEXT
                    || (column.content() == Content.NUMBER
                        && !column.isNamed(TimeSearch.TIME_WORD)
                        && !TimeSearch.isLarge(column)))
        .filter(column -> !columns.columns().contains(column))
        .forEach(column -> lines.add(new Line(column.name(), "the heading of " + column.label())));
    lines.forEach(this::findOffset);
  }

  /** Names may stand in one line, and their values in the next. */
  private void add(RawTable table, int row, boolean isAbove) {
    String place = table.lineName(row);
    List<String> fields = table.names(row);
    boolean values =
        isAbove
            && row > 0
            && table.holdsData(row, 1)
            && !table.holdsData(row - 1, 1)
            && table.filledWidth(row - 1) > 1
            && table.filledWidth(row - 1) >= table.filledWidth(row);
    for (int k = 0;
        k < fields.size() && isAbove && row > 0 && table.filledWidth(row - 1) > 1;
        k++) {
      if (values || ZONE_NAME.matcher(table.field(row - 1, k)).matches()) {
        lines.add(new Line(table.field(row - 1, k) + ": " + fields.get(k), place));
      }
    }
    lines.add(new Line(table.words(row), place));
    if (row == 0 && isAbove) {
      findStation(
          fields.subList(0, table.filledWidth(row) - table.width(row) + fields.size()), place);
    }
  }

  /** An offset as a number: hours up to 14, and seconds from a quarter of an hour on. */
  private void findOffset(Line line) {
    Matcher said = NUMBER_SAID.matcher(line.text());
    if (said.find()) {
      offsets.add(
          new Hint(
              List.of(new ZoneMention(offsetName(said.group(2)), said.group(), 0)),
              line.place(),
              true));
    }
  }

  /** The name of the zone that a number or an offset gives. Minutes are counted either way. */
  static String offsetName(String field) {
    double plain = Decimals.plainValue(field);
    // As hours, 7.200 would be no offset; so its mark groups thousands.
    double number =
        plain % 0.25 == 0
            ? plain
            : Decimals.plainValue(field.replaceFirst("[^\\d+-](?=\\d00$)", ""));
    double seconds = Math.abs(number) <= 14 ? 3600 * number : number;
    if (Double.isNaN(number)) {
      return field;
    }
    return seconds % 900 == 0 && Math.abs(seconds) <= 14 * 3600
        ? ZoneOffset.ofTotalSeconds((int) seconds).getId()
        : "'" + field;
  }

  /**
   * A first line that describes a weather station ends in four numbers: latitude and longitude, the
   * offset before or after them, and the height. The offset is the one that fits the longitude.
   */
  private void findStation(List<String> fields, String place) {
    double[] numbers =
        fields.stream()
            .skip(Math.max(0, fields.size() - 4))
            .mapToDouble(Decimals::plainValue)
            .toArray();
    if (fields.size() < 6
        || Arrays.stream(numbers).anyMatch(Double::isNaN)
        || Decimals.isNumeric(fields.get(1))) {
      return;
    }
    List<ZoneMention> possible = new ArrayList<>();
    List<ZoneMention> fitting = new ArrayList<>();
    for (int offset : new int[] {0, 2}) {
      double latitude = numbers[offset == 0 ? 1 : 0];
      double longitude = numbers[offset == 0 ? 2 : 1];
      String field = fields.get(fields.size() - 4 + offset);
      if (Math.abs(latitude) <= 90
          && Math.abs(longitude) <= 180
          && Math.abs(numbers[offset]) <= 14
          && numbers[offset] % 0.25 == 0) {
        ZoneMention zone = new ZoneMention(offsetName(field), "the offset " + field, 0);
        boolean fits =
            Math.abs(Math.IEEEremainder(numbers[offset] - longitude / 15, 24)) <= FROM_SOLAR_TIME;
        (fits ? fitting : possible).add(zone);
      }
    }
    if (!fitting.isEmpty() || !possible.isEmpty()) {
      offsets.add(new Hint(fitting.isEmpty() ? possible : fitting, place, !fitting.isEmpty()));
    }
  }

  /**
   * All that names a zone. An offset that stands as a number goes before all else, since services
   * that state one keep to it throughout, whatever the zone of the place does.
   */
  List<Hint> hints() {
    return offsets.isEmpty()
        ? lines.stream().map(this::hint).filter(hint -> !hint.zones().isEmpty()).toList()
        : offsets.subList(0, 1);
  }

  /** The zone of the moment at which the file was made says nothing about its table. */
  private Hint hint(Line line) {
    String text = line.text();
    boolean aboutTime = ABOUT_TIME.matcher(text).find();
    List<ZoneMention> zones = new ArrayList<>();
    boolean introduced = false;
    for (ZoneMention zone : ZoneMention.in(text, false)) {
      String before = text.substring(Math.max(0, zone.start() - 200), zone.start());
      boolean said = INTRODUCES.matcher(before).find() && (aboutTime || !zone.mayBeOtherWord());
      boolean ofMaking =
          !said && MAKING.matcher(before).find() && before.matches(".*\\d\\W{0,3}([AP]M\\W{0,3})?");
      if (said || (!ofMaking && (aboutTime || !zone.mayBeOtherWord()))) {
        zones.add(zone);
        introduced |= said;
      }
    }
    return new Hint(
        zones,
        line.place(),
        introduced
            && !QUALIFIES.matcher(text).find()
            && !MAKING.matcher(text).find()
            && !explainsOtherColumn(text));
  }

  private boolean explainsOtherColumn(String text) {
    String subject = text.split("[:=]", 2)[0].strip();
    return columns
        .section()
        .allColumns()
        .anyMatch(
            column ->
                !columns.columns().contains(column) && column.name().equalsIgnoreCase(subject));
  }

  /** Whether a line says that times mark the ends of their periods. */
  boolean speaksOfEnds() {
    return lines.stream().anyMatch(line -> MARKS_ENDS.matcher(line.text()).find());
  }
}
