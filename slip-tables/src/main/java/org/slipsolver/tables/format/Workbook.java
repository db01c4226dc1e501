package org.slipsolver.tables.format;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ExcelReaderException;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;
import org.slipsolver.api.BadInputException;
import org.slipsolver.tables.text.TextFile;

/**
 * Reads the sheets of an .xlsx file as text: numbers in full, dates in the ISO form, and formulas
 * as their stored results. No other class names the library, so it loads only for a workbook.
 */
final class Workbook {
  private static final int MAX_MEGABYTES = 256;

  private static final Pattern DATE_CELL =
      Pattern.compile("(<(?:\\w++:)?c\\s[^<>]{0,200}?\\bt\\s*+=\\s*+)[\"']d[\"']");
  private static final Pattern ISO_DATE =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)?T?(\\d\\d:\\d\\d:\\d\\d)(\\.\\d++)?Z?");

  /** What a cell's number format shows. */
  private enum Shown {
    NUMBER,
    DATE,
    DATE_AND_TIME
  }

  private final Path file;
  private final Map<Integer, Shown> formats = new HashMap<>();

  private Workbook(Path file) {
    this.file = file;
  }

  /** At least one sheet. */
  static List<RawTable> read(Path file) {
    try {
      ReadingOptions options = new ReadingOptions(inspect(file), true);
      try (ReadableWorkbook book = new ReadableWorkbook(file.toFile(), options)) {
        return new Workbook(file).tables(book);
      } catch (ExcelReaderException | IllegalStateException e) {
        try (ReadableWorkbook book = new ReadableWorkbook(asTransitional(file), options)) {
          return new Workbook(file).tables(book);
        }
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          file + ": the workbook or zip archive is damaged (" + e.getMessage() + "); save it again",
          e);
    } catch (OutOfMemoryError e) {
      throw TextFile.beyondHeap(file);
    }
  }

  /**
   * The library knows neither the namespace that strict OOXML gives to a workbook's links, nor
   * cells with ISO dates. This copy has the usual namespace, and those cells as text.
   */
  private static InputStream asTransitional(Path file) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipFile zip = new ZipFile(file.toFile());
        ZipOutputStream copy = new ZipOutputStream(bytes)) {
      copy.setLevel(Deflater.BEST_SPEED);
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          String part =
              new String(in.readAllBytes(), StandardCharsets.ISO_8859_1)
                  .replace(
                      "http://purl.oclc.org/ooxml/officeDocument/relationships",
                      "http://schemas.openxmlformats.org/officeDocument/2006/relationships");
          copy.putNextEntry(new ZipEntry(entry.getName()));
          copy.write(
              DATE_CELL
                  .matcher(part)
                  .replaceAll("$1\"str\"")
                  .getBytes(StandardCharsets.ISO_8859_1));
        }
      }
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }

  /** Refuses other archives and those that unpack to too much. Returns whether it has styles. */
  private static boolean inspect(Path file) throws IOException {
    try (ZipFile zip = new ZipFile(file.toFile())) {
      List<String> names = zip.stream().map(ZipEntry::getName).toList();
      if (names.stream().noneMatch(name -> name.matches("(?i)xl/workbook\\d*\\.xml"))) {
        throw new BadInputException(file + ": " + otherArchive(names));
      }
      long left = (long) MAX_MEGABYTES << 20;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        try (InputStream in = zip.getInputStream(entry)) {
          CheckedInputStream checked = new CheckedInputStream(in, new CRC32());
          byte[] buffer = new byte[1 << 14];
          for (int read = 0; read >= 0 && left >= 0; read = checked.read(buffer)) {
            left -= read;
          }
          if (left < 0) {
            throw new BadInputException(
                file
                    + ": the workbook unpacks to more than the limit of "
                    + MAX_MEGABYTES
                    + " MB; save the sheet alone");
          }
          if (checked.getChecksum().getValue() != entry.getCrc()) {
            throw new IOException("the checksum of " + entry.getName() + " is wrong");
          }
        }
      }
      return names.stream().anyMatch(name -> name.toLowerCase(Locale.ROOT).contains("styles"));
    }
  }

  private static String otherArchive(List<String> names) {
    if (names.contains("content.xml")) {
      return "this is an OpenDocument spreadsheet (.ods); save it as .xlsx or CSV";
    }
    if (names.contains("xl/workbook.bin")) {
      return "this is a binary Excel workbook (.xlsb); save it as .xlsx or CSV";
    }
    return names.stream().anyMatch(name -> name.endsWith(".npy"))
        ? "this is an archive of NumPy arrays (.npz); save the array alone by numpy.save, a sparse one by scipy.io.mmwrite"
        : "this is a zip archive; unpack it, and name the file with the data";
  }

  private List<RawTable> tables(ReadableWorkbook book) throws IOException {
    List<RawTable> tables = new ArrayList<>();
    for (Sheet sheet : book.getSheets().toList()) {
      tables.add(table(sheet));
    }
    if (tables.isEmpty()) {
      throw new IOException("it has no sheet");
    }
    return tables;
  }

  private RawTable table(Sheet sheet) throws IOException {
    RawTable table = new RawTable(file, Optional.of(sheet.getName()), '\t');
    try (Stream<Row> rows = sheet.openStream()) {
      int next = 1;
      for (Row row : (Iterable<Row>) rows::iterator) {
        List<String> fields = new ArrayList<>();
        row.forEach(cell -> fields.add(text(cell)));
        while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
          fields.remove(fields.size() - 1);
        }
        if (row.getRowNum() > next || fields.isEmpty()) {
          table.addEmptyRow();
        }
        next = Math.max(next, row.getRowNum()) + 1;
        if (!fields.isEmpty()) {
          table.add(fields, next - 1);
        }
      }
    }
    return table;
  }

  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (cell.getValue() instanceof BigDecimal number) {
      return number(cell, number.doubleValue());
    }
    if (cell.getValue() instanceof Boolean flag) {
      return flag ? "1" : "0";
    }
    String stored = cell.getRawValue() == null ? "" : cell.getRawValue();
    Matcher iso = ISO_DATE.matcher(stored);
    if (iso.matches() && shown(cell) != Shown.NUMBER) {
      LocalDate day =
          iso.group(1) == null ? LocalDate.of(1899, 12, 30) : LocalDate.parse(iso.group(1));
      double seconds =
          Duration.parse("PT" + iso.group(2).replaceFirst(":", "H").replace(':', 'M') + "S")
                  .toSeconds()
              + (iso.group(3) == null ? 0 : Double.parseDouble(iso.group(3)));
      return date(
          cell,
          day.atStartOfDay().plusNanos(1_000_000 * Math.round(1000 * seconds)),
          day.getYear() < 1900,
          seconds > 0);
    }
    return stored.isEmpty() && cell.getFormula() != null && cell.getValue() == null
        ? "=" + cell.getFormula()
        : CsvText.plain(stored).strip();
  }

  private String number(Cell cell, double number) {
    return shown(cell) == Shown.NUMBER || number < 0 || number > 2e6
        ? Decimals.text(number)
        : date(cell, cell.asDate(), number <= 1, number > 0.5);
  }

  /** A time without a day that comes to midnight is 24:00 if it is {@code late}. */
  private String date(Cell cell, LocalDateTime stored, boolean dayless, boolean late) {
    // Sums of fractions of a day drift by milliseconds, which the sheet does not show either.
    LocalDateTime time =
        String.valueOf(cell.getDataFormatString()).contains("s.0")
            ? stored
            : stored.plusNanos(500_000_000).truncatedTo(ChronoUnit.SECONDS);
    boolean midnight = time.toLocalTime().equals(LocalTime.MIDNIGHT);
    if (dayless) {
      return late && midnight ? "24:00" : time.format(DateTimeFormatter.ISO_LOCAL_TIME);
    }
    return time.format(
        shown(cell) == Shown.DATE && midnight
            ? DateTimeFormatter.ISO_LOCAL_DATE
            : DateTimeFormatter.ISO_LOCAL_DATE_TIME);
  }

  private Shown shown(Cell cell) {
    return cell.getDataFormatId() == null
        ? Shown.NUMBER
        : formats.computeIfAbsent(
            cell.getDataFormatId(), id -> shown(id, cell.getDataFormatString()));
  }

  /** Formats 27 to 36 and 50 to 58 are dates in East Asian editions, and have no stored code. */
  private static Shown shown(int id, @Nullable String code) {
    if (code == null) {
      return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? Shown.DATE : Shown.NUMBER;
    }
    String letters =
        code.toLowerCase(Locale.ROOT)
            .replaceAll("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]++])[^]]*+]|general", "");
    if (letters.matches(".*[hs].*")) {
      return Shown.DATE_AND_TIME;
    }
    return letters.matches(".*[dmy].*") ? Shown.DATE : Shown.NUMBER;
  }
}
