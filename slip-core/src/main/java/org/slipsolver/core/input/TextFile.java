package org.slipsolver.core.input;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import org.slipsolver.api.BadInputException;

/** Decodes a text file however it was saved, and refuses one that is too large. */
final class TextFile {
  private static final int MAX_MEGABYTES = 256;

  /** The heap that decoding takes, for each byte of the file. */
  private static final int HEAP_PER_BYTE = 4;

  private TextFile() {}

  /** The text without a byte-order mark, with {@code \n} ending each line. */
  static String read(Path file) {
    return parse(file, text -> text);
  }

  /** Hands the text to a parser. If they exhaust the heap, the error names the file. */
  static <T> T parse(Path file, Function<String, T> parser) {
    try {
      return parser.apply(text(file));
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": there is no such file", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot read the file (" + e.getMessage() + ")", e);
    } catch (OutOfMemoryError e) {
      throw beyondHeap(file, 2 * Runtime.getRuntime().maxMemory());
    }
  }

  /** Refuses a file in advance, since a heap that fills with small objects is slow to say so. */
  static void requireHeap(Path file, long bytes) {
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw beyondHeap(file, bytes);
    }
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
    String text = decode(bytes(file));
    if (text.startsWith("PK\3\4")) {
      throw new BadInputException(
          file + ": this is a workbook or a zip archive; save the sheet as CSV, or unpack it");
    }
    if (text.indexOf(0) >= 0) {
      throw new BadInputException(file + ": this is not a text file; save it as UTF-8 text");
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
