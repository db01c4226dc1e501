package org.slipsolver.core.input;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.slipsolver.api.BadInputException;

/** Decodes a text file however it was saved. */
final class TextFile {
  private static final int MAX_BYTES = 128 << 20;

  private TextFile() {}

  /** The text without a byte-order mark, with {@code \n} ending each line. */
  static String read(Path file) {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new BadInputException(file + ": the file is larger than the limit of 128 MB");
      }
      String text = decode(Files.readAllBytes(file));
      if (text.indexOf(0) >= 0) {
        throw new BadInputException(file + ": this is not a text file; save it as UTF-8 text");
      }
      return text.replace("\uFEFF", "")
          .replace("\u001A", "")
          .replace("\r\n", "\n")
          .replace('\r', '\n');
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + ": there is no such file", e);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot read the file (" + e.getMessage() + ")", e);
    }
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
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
