package org.slipsolver.tables;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.DataTable;

/** Workbooks and NumPy arrays, written here as their specifications say, and matrices in CSV. */
class DataFormatsTest {
  private static final String CLOCK = "[clock]\nunit = 'h'\nstart = 2031-05-06T23:00:00";

  /** Day 47974 is 6 May 2031. The table starts at B3, and the second time has drifted by 4 ms. */
  private static final String PRICES =
      """
      <row r="1"><c r="A1" t="inlineStr"><is><t>Made-up prices</t></is></c></row>
      <row r="3"><c r="B3" t="inlineStr"><is><t>when</t></is></c><c r="C3" t="inlineStr"><is><t>price</t></is></c></row>
      <row r="4"><c r="B4" s="1"><v>47974.958333333336</v></c><c r="C4" s="2"><v>1.234</v></c><c r="D4" t="e"><v>#N/A</v></c></row>
      <row r="5"><c r="B5" s="1"><v>47974.99999995</v></c><c r="C5"><f>2*C4</f><v>2.468</v></c></row>
      <row r="6"><c r="B6" s="1"><v>47975.041666666664</v></c><c r="C6"><f>2*C5</f></c></row>
      """;

  private static final String MATRIX =
      """
      <row r="2"><c r="B2"><v>1</v></c><c r="C2"><v>2</v></c></row>
      <row r="3"><c r="B3"><v>3</v></c><c r="C3"><v>4.5E-1</v></c></row>
      """;

  @TempDir Path folder;

  private Path write(byte[] bytes) throws IOException {
    return Files.write(folder.resolve("d"), bytes);
  }

  private Reading<double[]> matrix(byte[] bytes, String keys) throws IOException {
    return Reading.load(
        write(bytes),
        keys,
        "",
        data -> Reading.entries(data.fileMatrix(OptionalInt.empty(), false)));
  }

  private Reading<DataTable> series(byte[] bytes, String keys, double end) throws IOException {
    return Reading.load(write(bytes), keys, CLOCK, data -> data.fileSeries(0, end, true));
  }

  private static Map<String, String> workbook() {
    Map<String, String> parts = new HashMap<>();
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/styles.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml'/></Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><sheets><sheet name='A' sheetId='1' r:id='a'/><sheet name='Prices' sheetId='2' r:id='b'/></sheets></workbook>");
    parts.put(
        "xl/_rels/workbook.xml.rels",
        "<Relationships><Relationship Id='a' Target='a.xml'/><Relationship Id='b' Target='b.xml'/></Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[Red]0.0 \"EUR/MWh\"'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='22'/><xf numFmtId='164'/></cellXfs></styleSheet>");
    parts.put("xl/a.xml", "<worksheet><sheetData>" + MATRIX + "</sheetData></worksheet>");
    parts.put("xl/b.xml", "<worksheet><sheetData>" + PRICES + "</sheetData></worksheet>");
    return parts;
  }

  private static byte[] zip(Map<String, String> parts) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        ZipEntry entry = new ZipEntry(part.getKey());
        entry.setTime(0);
        out.putNextEntry(entry);
        out.write(part.getValue().getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  @Test
  void aWorkbookGivesDatesStoredResultsAndTheSheetWithTheColumn() throws IOException {
    Reading<DataTable> prices = series(zip(workbook()), "column = 'price'", 2);
    assertThat(Reading.entries(prices.read()))
        .containsExactly(new double[] {0, 1.234, 1, 2.468}, within(1e-12));
    assertThat(prices.sources().get(0).sheet()).hasValue("Prices");
    assertThatThrownBy(() -> series(zip(workbook()), "column = 'price'", 3))
        .hasMessageContaining(
            "sheet 'Prices', row 6, column 'price': the formula has no stored result");
  }

  @ParameterizedTest
  @CsvSource({"true, false", "false, true", "true, true"})
  void strictWorkbooksAndIsoDatesReadAsOthersDo(boolean strict, boolean iso) throws IOException {
    Map<String, String> parts = workbook();
    if (strict) {
      parts.replaceAll(
          (name, part) ->
              part.replace(
                  "schemas.openxmlformats.org/officeDocument/2006",
                  "purl.oclc.org/ooxml/officeDocument"));
    }
    if (iso) {
      parts.replaceAll(
          (name, part) ->
              part.replace("><v>47974.958333333336", " t='d'><v>2031-05-06T23:00:00Z")
                  .replace("><v>47974.99999995", " t=\"d\"><v>2031-05-06T23:59:59.99599999")
                  .replace("<c r=\"C3\"><v>4.5E-1", "<c t=\"d\" r=\"C3\"><v>2031-05-06"));
    }
    assertThat(Reading.entries(series(zip(parts), "column = 'price'", 2).read()))
        .containsExactly(new double[] {0, 1.234, 1, 2.468}, within(1e-12));
  }

  @Test
  void anotherSheetMayNameTheZone() throws IOException {
    Map<String, String> parts = workbook();
    parts.put(
        "xl/a.xml",
        "<worksheet><sheetData><row r='1'><c r='A1' t='inlineStr'><is><t>All times are in UTC</t></is></c></row></sheetData></worksheet>");
    String clock = "[clock]\nzone = 'Europe/Berlin'\nstart = 2031-05-07T01:00:00";
    assertThat(
            Reading.load(
                    write(zip(parts)),
                    "column = 'price'",
                    clock,
                    data -> Reading.entries(data.fileSeries(0, 2, true)))
                .read())
        .containsExactly(new double[] {0, 1.234, 1, 2.468}, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          | price~1,5~2,25 | 1.5 2.25
          | Preis [EUR/MWh]~1,5~-2~1.204,5 | 1.5 -2 1204.5
          | Spot price~1,05~2,25 | 1.05 2.25
          decimal = "," | 1,5~2,25 | 1.5 2.25
          | My matrix~1,5~2,25 | 1 5 2 25
          | a,b~1,5~2,25 | 1 5 2 25
          decimal = "." | matrix~1,5~2,25 | 1 5 2 25
          """)
  void commasUnderOneHeadingAreDecimal(String keys, String text, String entries)
      throws IOException {
    assertThat(matrix(text.replace('~', '\n').getBytes(UTF_8), keys == null ? "" : keys).read())
        .containsExactly(Stream.of(entries.split(" ")).mapToDouble(Double::parseDouble).toArray());
  }

  @Test
  void aSheetIsChosenByNameOrNumberAndNeverGuessed() throws IOException {
    for (String sheet : List.of("sheet = 'a'", "sheet = 1")) {
      assertThat(matrix(zip(workbook()), sheet).read()).containsExactly(1, 2, 3, 0.45);
    }
    assertThatThrownBy(() -> matrix(zip(workbook()), ""))
        .hasMessageContaining("choose from A, Prices");
    assertThatThrownBy(() -> matrix(zip(workbook()), "sheet = 'Price'"))
        .hasMessageContaining("did you mean 'Prices'");
  }

  private static byte[] npy(int version, String header, ByteBuffer data) {
    ByteBuffer out = ByteBuffer.allocate(500).order(ByteOrder.LITTLE_ENDIAN);
    out.put("\223NUMPY".getBytes(ISO_8859_1))
        .putShort((short) version)
        .putShort((short) (header.length() + 1));
    out.position(out.position() + (version == 1 ? 0 : 2));
    out.put((header + "\n").getBytes(ISO_8859_1)).put(data.flip());
    return Arrays.copyOf(out.array(), out.position());
  }

  /** The matrix with the rows 1 2 3 and 4 5 200. */
  private static byte[] npy(int version, String type, boolean byColumns) {
    ByteBuffer data =
        ByteBuffer.allocate(48)
            .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (int value : byColumns ? new int[] {1, 4, 2, 5, 3, 200} : new int[] {1, 2, 3, 4, 5, 200}) {
      switch (type.substring(1)) {
        case "f8" -> data.putDouble(value);
        case "f4" -> data.putFloat(value);
        case "i8" -> data.putLong(value);
        case "i2" -> data.putShort((short) value);
        default -> data.put((byte) value);
      }
    }
    return npy(
        version,
        "{'descr': '%s', 'fortran_order': %s, 'shape': (2, 3), }"
            .formatted(type, byColumns ? "True" : "False"),
        data);
  }

  @ParameterizedTest
  @CsvSource({
    "1, <f8, false",
    "2, >f8, true",
    "3, <f4, true",
    "1, <i8, false",
    "1, >i2, false",
    "1, |u1, true"
  })
  void everyKindOfArrayGivesTheSameMatrix(int version, String type, boolean byColumns)
      throws IOException {
    byte[] array = npy(version, type, byColumns);
    assertThat(matrix(array, "").read()).containsExactly(1, 2, 3, 4, 5, 200);
    assertThat(
            Reading.load(
                    write(array),
                    "column = 3",
                    "",
                    data -> Reading.entries(data.fileSeries(1, 4, false)))
                .read())
        .containsExactly(1, 3, 4, 200);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
          '<c16' ; (1,) ; the array is complex
          '|O' ; (1,) ; does not hold plain numbers
          [('a', '<f8')] ; (1,) ; does not hold plain numbers
          '<f8' ; (1, 1, 1) ; reshape it
          '<f8' ; (2,) ; needs 16 bytes, but there are 8
          '<f8' ; (99999, 99999) ; may have 1 to 16777216
          '<f8' ; (1,) ; row 1, column 1: NaN is not a finite number
          """)
  void otherArraysAreRefusedWithTheWayOut(String type, String shape, String message) {
    byte[] array =
        npy(
            1,
            "{'descr': %s, 'fortran_order': False, 'shape': %s}".formatted(type, shape),
            ByteBuffer.allocate(8).putDouble(Double.longBitsToDouble(-1)));
    assertThatThrownBy(() -> matrix(array, "")).hasMessageContaining(message);
  }

  @Test
  void otherFormatsAreRefusedByName() throws IOException {
    Map<String, byte[]> files =
        Map.of(
            "writematrix", "MATLAB 5.0 MAT-file, Platform\0".getBytes(ISO_8859_1),
            "(.xls)", "\320\317\21\340\241\261\32\341\0".getBytes(ISO_8859_1),
            "(.ods)", zip(Map.of("content.xml", "")),
            "(.npz)", zip(Map.of("a.npy", "")));
    files.forEach(
        (message, bytes) ->
            assertThatThrownBy(() -> matrix(bytes, "")).hasMessageContaining(message));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          | ,0,1~0,1,2~1,3,4.5
          | ,a,b~7,1,2~9,3,4.5
          | ,a,b~2031-05-06,1,2~2031-05-07,3,4.5
          | 0,1~1.0,2.0~3.0,4.5
          | sensor,a,b~north,1,2~south,3,4.5
          | a,b,~1,2,~3,4.5,
          | rows,columns~2,2~~a,b~1,2~3,4.5~~Made in,2031
          header = true | 10,20~1,2~3,4.5
          column = "b" | a,b~,1~x,2~,3~,4.5
          """)
  void labelsAndHeadersAreNoPartOfAMatrix(String keys, String text) throws IOException {
    assertThat(matrix(text.replace('~', '\n').getBytes(UTF_8), keys == null ? "" : keys).read())
        .containsExactly(1, 2, 3, 4.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a,b,c~1,2,~3,4, | line 2, column 'c': a value is missing
          ,1,2~,3,4 | line 1, column 1: a value is missing
          nan,1~nan,2 | line 1, column 1: 'nan' is not
          """)
  void aMatrixNeverReadsNarrowerThanItIs(String text, String message) {
    assertThatThrownBy(() -> matrix(text.replace('~', '\n').getBytes(UTF_8), ""))
        .hasMessageContaining(message);
  }

  @Test
  void aDelimiterAtTheEndOfEachLineMayHideAColumnAndGetsAWarning() throws IOException {
    Reading<double[]> matrix = matrix("1,2,\n3,4,\n".getBytes(UTF_8), "");
    assertThat(matrix.read()).containsExactly(1, 2, 3, 4);
    assertThat(matrix.sources().get(0).warnings())
        .singleElement()
        .asString()
        .contains("2 columns were read");
  }

  @Test
  void mangledFilesGiveDataOrOurOwnError() throws IOException {
    Random random = new Random(1);
    byte[] stamps =
        "MTU (UTC),price\n6 May 2031 11:00 PM - 00:00,1\n20310507:0000,2\n07.05.2031 01:00 - 07.05.2031 02:00,3\n"
            .getBytes(UTF_8);
    int refused = 0;
    for (int trial = 0; trial < 60; trial++) {
      Map<String, String> parts = workbook();
      parts.put(
          "xl/b.xml", new String(mangled(parts.get("xl/b.xml").getBytes(UTF_8), random), UTF_8));
      for (byte[] bytes :
          List.of(
              zip(parts),
              mangled(zip(workbook()), random),
              mangled(npy(1, "<f8", false), random),
              mangled(stamps, random),
              mangled(stamps, random))) {
        try {
          assertThat(
                  series(bytes, bytes[0] == 'P' ? "column = 'price'" : "column = 2", 2)
                      .read()
                      .rows())
              .isPositive();
        } catch (BadInputException e) {
          assertThat(e).hasMessageStartingWith(folder.toString());
          refused++;
        }
      }
    }
    assertThat(refused).isBetween(1, 299);
  }

  private static byte[] mangled(byte[] sound, Random random) {
    byte[] bytes =
        Arrays.copyOf(
            sound, random.nextInt(8) == 0 ? 1 + random.nextInt(sound.length) : sound.length);
    bytes[random.nextInt(bytes.length)] = (byte) "0139-:., \n\"<ex\377".charAt(random.nextInt(15));
    return bytes;
  }
}
