package org.slipsolver.tables.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import org.slipsolver.api.BadInputException;

/** Decodes a text file however it was saved, and refuses one that is too large. */
public final class TextFile {
  private static final int MAX_MEGABYTES = 256;

  /** The heap that decoding takes, for each byte of the file. */
  private static final int HEAP_PER_BYTE = 4;

  private static final String MATLAB =
      "a MATLAB file (.mat); save the variable as CSV, by writematrix(A, 'A.csv')";

  /** By their first bytes, each with the way out. */
  private static final Map<String, String> OTHER_FORMATS =
      Map.of(
          "PK\3\4",
          "a workbook or a zip archive; unpack it, or save it as text",
          "MATLAB 5.0 MAT",
          MATLAB,
          "MATLAB 7.3 MAT",
          MATLAB,
          "\320\317\21\340",
          "an old Excel workbook (.xls), or one with a password; save it as .xlsx without a password, or as CSV",
          "\211HDF",
          "an HDF5 or NetCDF file; save the data as CSV or .npy",
          "PAR1\25",
          "a Parquet file; save the data as CSV",
          "\223NUMPY",
          "a NumPy array, which can be read neither here nor packed by gzip");

  private TextFile() {}

  /** The text without a byte-order mark, with {@code \n} ending each line. */
  public static String read(Path file) {
    return parse(file, text -> text);
  }

  /** Hands the text to a parser. If they exhaust the heap, the error names the file. */
  public static <T> T parse(Path file, Function<String, T> parser) {
    try {
      return parser.apply(text(file));
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": there is no such file", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot read the file (" + e.getMessage() + ")", e);
    } catch (OutOfMemoryError e) {
      throw beyondHeap(file);
    }
  }

  /**
   * The first bytes, each as a character. Empty for a pipe, which can be read only once, and for a
   * file whose reader will complain.
   */
  public static String start(Path file) {
    if (!Files.isRegularFile(file)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(32), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      return "";
    }
  }

  /** Refuses a file in advance, since a heap that fills with small objects is slow to say so. */
  public static void requireHeap(Path file, long bytes) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw beyondHeap(file, bytes);
    }
  }

  /** For a file whose reading has exhausted the heap. */
  public static BadInputException beyondHeap(Path file) {
    return beyondHeap(file, 2 * Runtime.getRuntime().maxMemory());
  }

  private static BadInputException beyondHeap(Path file, long needed) {
    return new BadInputException(
        file
            + ": the file is too large for a heap of "
            + (Runtime.getRuntime().maxMemory() >> 20)
            + " MB; raise it, such as by SLIP_JAVA_OPTS=-Xmx"
            + ((needed >> 30) + 1)
            + "g");
  }

  private static String text(Path file) throws IOException {
    byte[] bytes = bytes(file);
    String start = new String(bytes, 0, Math.min(16, bytes.length), StandardCharsets.ISO_8859_1);
    for (Map.Entry<String, String> format : OTHER_FORMATS.entrySet()) {
      if (start.startsWith(format.getKey())) {
        throw new BadInputException(file + ": this is " + format.getValue());
      }
    }
    String text = decode(bytes);
    if (text.indexOf(0) >= 0) {
      // MATLAB's oldest format, which Octave and Modelica tools still write, has no signature.
      boolean matlab = file.toString().toLowerCase(Locale.ROOT).endsWith(".mat");
      throw new BadInputException(
          file + ": this is " + (matlab ? MATLAB : "not a text file; save it as UTF-8 text"));
    }
    return text.replace("\uFEFF", "")
        .replace("\u001A", "")
        .replace("\r\n", "\n")
        .replace('\r', '\n');
  }

  /** The size of a pipe or of gzip's content shows only in the reading. */
  private static byte[] bytes(Path file) throws IOException {
    requireSize(file, Files.size(file));
    long most = Math.min(MAX_MEGABYTES << 20, Runtime.getRuntime().maxMemory() / HEAP_PER_BYTE);
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes((int) most + 1);
    }
    if (bytes.length >= 2 && bytes[0] == 0x1f && bytes[1] == (byte) 0x8b) {
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
        bytes = in.readNBytes((int) most + 1);
      }
    }
    requireSize(file, bytes.length);
    return bytes;
  }

  private static void requireSize(Path file, long bytes) {
    if (bytes > MAX_MEGABYTES << 20) {
      throw new BadInputException(
          file + ": the file holds more than the limit of " + MAX_MEGABYTES + " MB");
    }
    requireHeap(file, HEAP_PER_BYTE * bytes);
  }

  /** UTF-16 shows in its mark or its zero bytes. What is not UTF-8 is taken as Windows-1252. */
  private static String decode(byte[] bytes) {
    if (bytes.length >= 2) {
      if ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] != 0 && bytes[1] == 0)) {
        return new String(bytes, StandardCharsets.UTF_16LE);
      }
      if ((bytes[0] == -2 && bytes[1] == -1) || (bytes[0] == 0 && bytes[1] != 0)) {
        return new String(bytes, StandardCharsets.UTF_16BE);
      }
    }
    String text = new String(bytes, StandardCharsets.UTF_8);
    return text.indexOf('\uFFFD') < 0 || Arrays.equals(text.getBytes(StandardCharsets.UTF_8), bytes)
        ? text
        : new String(bytes, Charset.forName("windows-1252"));
  }
}
