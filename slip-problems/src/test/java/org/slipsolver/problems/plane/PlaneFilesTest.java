package org.slipsolver.problems.plane;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.TriangleMesh;
import org.slipsolver.core.Plugins;
import org.slipsolver.core.input.SettingsFile;
import org.slipsolver.problems.Mangling;

class PlaneFilesTest {
  // A 3 by 4 rectangle in two triangles. A bar stands for the end of a line.
  private static final String OLD =
      "$MeshFormat|2.2 0 8|$EndMeshFormat|$Nodes|4|1 0 0 0|2 3 0 0|7 3 4 0|9 0 4 0|$EndNodes|"
          + "$Elements|4|1 1 2 0 1 1 2|2 2 2 1 1 1 2 7|3 2 2 2 1 1 2 7|4 2 2 1 1 1 7 9|$EndElements";
  private static final String NEW =
      "$MeshFormat|4.1 0 8|$EndMeshFormat|$Entities|1 0 0 0|1 0 0 0 0|$EndEntities|"
          + "$Nodes|2 4 1 9|0 1 0 1|1|0 0 0|2 1 0 3|2|7|9|3 0 0|3 4 0|0 4 0|$EndNodes|"
          + "$Elements|2 3 1 3|1 1 1 1|1 1 2|2 1 2 2|2 1 2 7 |3 1 7 9 |$EndElements";

  private static final String PARAMETRIC =
      "$MeshFormat|2.2 0 8|$EndMeshFormat|$ParametricNodes|4|1 0 0 0 0 1|2 3 0 0 1 1 0.5|"
          + "7 3 4 0 2 1 0.5 0.5|9 0 4 0 0 2|$EndParametricNodes|"
          + "$Elements|2|1 2 2 1 1 1 2 7|2 2 2 1 1 1 7 9|$EndElements";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {OLD, NEW, PARAMETRIC})
  void readsBothVersionsOfGmsh(String text) {
    TriangleMesh mesh = mesh(text);
    assertThat(mesh.cells()).isEqualTo(2);
    assertThat(mesh.measure(1)).isEqualTo(6);
    assertThat(mesh.length(0)).isEqualTo(5);
  }

  @Test
  void refusesMeshesThatItWouldMisread() {
    assertThatThrownBy(() -> mesh(NEW.replace("2 1 2 2", "2 1 3 2")))
        .hasMessageContaining("type 3");
    assertThatThrownBy(() -> mesh(NEW.replace("4.1", "4"))).hasMessageContaining("version");
    assertThatThrownBy(() -> mesh(OLD.replace("3 4 0", "3 4 1"))).hasMessageContaining("in z");
    assertThatThrownBy(() -> mesh(OLD.replace("1 7 9", "1 7 8"))).hasMessageContaining("line 16");
  }

  @Test
  void readsAMeshFileSavedOnWindows() throws IOException {
    Files.writeString(folder.resolve("a.msh"), "\ufeff" + fan().replace("\n", "\r\n"));
    assertThat(poisson("mesh = 'a.msh'\ntarget = 'x'").space().cells()).isEqualTo(4);
  }

  /** The rectangle of {@link #NEW}, laid out as Gmsh's manual says, with parametric nodes. */
  private static byte[] binary(ByteOrder order) {
    ByteBuffer out = ByteBuffer.allocate(1000).order(order);
    out.put("$MeshFormat\n4.1 1 8\n".getBytes(ISO_8859_1)).putInt(1);
    out.put("\n$EndMeshFormat\n$Entities\n\0\n\377\n$EndEntities\n$Nodes\n".getBytes(ISO_8859_1));
    LongStream.of(1, 4, 1, 9).forEach(out::putLong);
    out.putInt(2).putInt(1).putInt(1);
    LongStream.of(4, 1, 2, 7, 9).forEach(out::putLong);
    DoubleStream.of(0, 0, 0, 8, 8, 3, 0, 0, 8, 8, 3, 4, 0, 8, 8, 0, 4, 0, 8, 8)
        .forEach(out::putDouble);
    out.put("\n$EndNodes\n$Elements\n".getBytes(ISO_8859_1));
    LongStream.of(2, 3, 1, 3).forEach(out::putLong);
    out.putInt(1).putInt(1).putInt(1);
    LongStream.of(1, 1, 1, 2).forEach(out::putLong);
    out.putInt(2).putInt(1).putInt(2);
    LongStream.of(2, 2, 1, 2, 7, 3, 1, 7, 9).forEach(out::putLong);
    out.put("\n$EndElements\n".getBytes(ISO_8859_1));
    return Arrays.copyOf(out.array(), out.position());
  }

  @Test
  void readsABinaryMeshInEitherOrderOfBytes() throws IOException {
    for (ByteOrder order : List.of(ByteOrder.LITTLE_ENDIAN, ByteOrder.BIG_ENDIAN)) {
      Files.write(folder.resolve("a.msh"), binary(order));
      Path toml = Files.writeString(folder.resolve("a.toml"), "mesh = 'a.msh'");
      TriangleMesh mesh = SettingsFile.read(toml, settings -> Gmsh.read(settings, "mesh"));
      assertThat(new double[] {mesh.cells(), mesh.measure(1), mesh.length(0)})
          .containsExactly(2, 6, 5);
    }
    Files.write(folder.resolve("a.msh"), "$MeshFormat\n2.2 1 8\n\1\0\0\0".getBytes(ISO_8859_1));
    assertThatThrownBy(() -> poisson("mesh = 'a.msh'\ntarget = 'x'"))
        .hasMessageContaining("version 4.1 only");
  }

  @Test
  void mangledBinaryMeshesGiveAMeshOrOurOwnError() {
    byte[] sound = binary(ByteOrder.LITTLE_ENDIAN);
    Random random = new Random(1);
    for (int trial = 0; trial < 1500; trial++) {
      try {
        assertThat(GmshBinary.parse("a.msh", Mangling.of(sound, random)).cells()).isBetween(1, 2);
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith("a.msh");
      }
    }
  }

  /** A fifth triangle, with nodes of its own, beside or over the four of the unit square. */
  @ParameterizedTest
  @CsvSource({
    "6 .4 .1 0|7 .6 .1 0|8 .5 .2 0, true", "6 -9 -9 0|7 9 -9 0|8 0 9 0, true",
    "6 -1 .5 0|7 2 .5 0|8 2 .6 0, true", "6 1 0 0|7 2 0 0|8 1 2 0, false",
    "6 .9 1.2 0|7 1.2 .9 0|8 2 2 0, false"
  })
  void surfacesMayTouchButNotOverlap(String nodes, boolean overlaps) {
    String text =
        fan()
            .replace("$Nodes\n5", "$Nodes|8|" + nodes)
            .replace("$Elements\n4", "$Elements|5|5 2 0 6 7 8");
    if (overlaps) {
      assertThatThrownBy(() -> mesh(text)).hasMessageContaining("overlap");
    } else {
      assertThat(mesh(text).cells()).isEqualTo(5);
    }
  }

  @Test
  void aMeshThatFoldsOverIsRefused() {
    assertThatThrownBy(() -> mesh(fan().replace("5 .5 .5", "5 1.5 .5")))
        .hasMessageContaining("overlap");
  }

  /** The stored picture is 1 2 3 over 4 5 6. Each row is what a viewer shows, from the top. */
  @ParameterizedTest
  @CsvSource({
    "1, 123 456",
    "2, 321 654",
    "3, 654 321",
    "4, 456 123",
    "5, 14 25 36",
    "6, 41 52 63",
    "7, 63 52 41",
    "8, 36 25 14"
  })
  void aPictureIsTurnedAsItsTagSays(short tag, String shown) throws IOException {
    BufferedImage image = new BufferedImage(24, 16, BufferedImage.TYPE_BYTE_GRAY);
    for (int pixel = 0; pixel < 24 * 16; pixel++) {
      image
          .getRaster()
          .setSample(pixel % 24, pixel / 24, 0, 40 * (1 + pixel % 24 / 8 + pixel / 192 * 3));
    }
    for (String format : List.of("png", "jpeg")) {
      Picture picture =
          PictureFile.read(Files.write(folder.resolve("a"), tagged(image, format, tag)));
      StringBuilder blocks = new StringBuilder();
      for (int row = picture.height() - 4; row > 0; row -= 8) {
        for (int column = 4; column < picture.width(); column += 8) {
          blocks.append(Math.round(picture.pixels()[row * picture.width() + column] * 255 / 40));
        }
        blocks.append(' ');
      }
      assertThat(blocks.toString().strip()).isEqualTo(shown);
    }
  }

  /**
   * Puts an Exif block that holds only the orientation behind the file's first chunk or segment.
   */
  private static byte[] tagged(BufferedImage image, String format, short tag) throws IOException {
    ByteBuffer exif = ByteBuffer.allocate(26).put("MM\0*".getBytes(ISO_8859_1)).putInt(8);
    exif.putShort((short) 1).putInt(0x0112_0003).putInt(1).putShort(tag);
    byte[] plain = encoded(image, format);
    boolean png = format.equals("png");
    int at = png ? 33 : 20;
    ByteBuffer out = ByteBuffer.allocate(plain.length + (png ? 38 : 36)).put(plain, 0, at);
    if (png) {
      out.putInt(26).put("eXIf".getBytes(ISO_8859_1)).put(exif.array());
      CRC32 sum = new CRC32();
      sum.update(out.array(), at + 4, 30);
      out.putInt((int) sum.getValue());
    } else {
      out.putInt(0xffe1_0022).put("Exif\0\0".getBytes(ISO_8859_1)).put(exif.array());
    }
    return out.put(plain, at, plain.length - at).array();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 4, 8})
  void theTransparentGreyOfAPngIsWhite(int bits) throws IOException {
    int greys = 1 << bits;
    byte[] ramp = new byte[greys];
    for (int k = 0; k < greys; k++) {
      ramp[k] = (byte) (255 * k / (greys - 1));
    }
    BufferedImage image =
        bits == 8
            ? new BufferedImage(greys, 1, BufferedImage.TYPE_BYTE_GRAY)
            : new BufferedImage(
                greys,
                1,
                BufferedImage.TYPE_BYTE_BINARY,
                new IndexColorModel(bits, greys, ramp, ramp, ramp));
    for (int k = 0; k < greys; k++) {
      image.getRaster().setSample(k, 0, 0, k);
    }
    byte[] plain = encoded(image, "png");
    int clear = greys / 2 - 1;
    ByteBuffer out = ByteBuffer.allocate(plain.length + 14).put(plain, 0, 33);
    out.putInt(2).put("tRNS".getBytes(ISO_8859_1)).putShort((short) clear);
    CRC32 sum = new CRC32();
    sum.update(out.array(), 37, 6);
    out.putInt((int) sum.getValue()).put(plain, 33, plain.length - 33);
    float[] pixels = PictureFile.read(Files.write(folder.resolve("a"), out.array())).pixels();
    for (int k = 0; k < greys; k++) {
      assertThat(pixels[k]).isCloseTo(k == clear ? 1 : k / (greys - 1f), within(1e-6f));
    }
  }

  private static byte[] encoded(BufferedImage image, String format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThat(ImageIO.write(image, format, out)).isTrue();
    return out.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpeg", "tiff", "gif", "bmp"})
  void everyFormatIsReadAndRefusedWhenCutShortOrMangled(String format) throws IOException {
    BufferedImage image = new BufferedImage(24, 16, BufferedImage.TYPE_INT_RGB);
    for (int pixel = 0; pixel < 24 * 16; pixel++) {
      image.setRGB(pixel % 24, pixel / 24, pixel < 24 * 8 ? 0xff0000 : 0x333333);
    }
    byte[] sound = encoded(image, format);
    Path file = Files.write(folder.resolve("a"), sound);
    float[] pixels = PictureFile.read(file).pixels();
    assertThat(new float[] {pixels[0], pixels[24 * 16 - 1]})
        .containsExactly(new float[] {0.2f, 0.299f}, within(0.01f));
    Files.write(file, Arrays.copyOf(sound, sound.length - 20));
    assertThatThrownBy(() -> PictureFile.read(file)).hasMessageContaining("damaged");
    Random random = new Random(1);
    for (int trial = 0; trial < 60; trial++) {
      try {
        assertThat(PictureFile.read(Files.write(file, Mangling.of(sound, random))).width())
            .isPositive();
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith(file.toString());
      }
    }
  }

  @Test
  void believesNoCountInAHeader() {
    assertThatThrownBy(() -> mesh(OLD.replace("$Nodes|4", "$Nodes|99999999999")))
        .hasMessageContaining("line 10");
    assertThatThrownBy(() -> mesh(NEW.replace("2 1 0 3|", "2 1 0 99999999999|")))
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void stretchesAPictureTargetOverTheDomain() throws IOException {
    BufferedImage image = new BufferedImage(2, 2, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, 0xffffff);
    save(image);
    String target = "target = { file = 'a.png', range = [1, 3] }\n";
    Objective fit = poisson(target + "domain = [0, 4, 0, 2]\ncells = [6, 4]").objective();
    // The target is 3 on the upper left quarter of an area of 8, and 1 elsewhere.
    assertThat(fit.value(new double[24])).isCloseTo((2 * 9 + 6 * 1) / 2.0, within(1e-12));
    double[] gradient = fit.gradient(new double[24]);
    assertThat(gradient[2 * 6 + 1])
        .isLessThan(2 * gradient[6 + 1])
        .isLessThan(2 * gradient[2 * 6 + 4]);
  }

  @Test
  void mangledPicturesGiveAPictureOrOurOwnError() throws IOException {
    Random random = new Random(1);
    for (int type : new int[] {BufferedImage.TYPE_BYTE_BINARY, BufferedImage.TYPE_INT_ARGB}) {
      Path file = save(new BufferedImage(5, 3, type));
      byte[] sound = Files.readAllBytes(file);
      for (int trial = 0; trial < 400; trial++) {
        Files.write(file, Mangling.of(sound, random));
        try {
          for (float pixel : PictureFile.read(file).pixels()) {
            assertThat(pixel).isBetween(0f, 1f);
          }
        } catch (BadInputException e) {
          assertThat(e).hasMessageStartingWith(file.toString());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {OLD, NEW})
  void mangledMeshesGiveAMeshOrOurOwnError(String text) {
    Random random = new Random(1);
    String[] pieces = {"", "|", " ", "-1", "0", "2", "1e300", "99999999999", "x", "$Nodes|"};
    for (int trial = 0; trial < 3000; trial++) {
      int at = random.nextInt(text.length() - 3);
      String piece = pieces[random.nextInt(pieces.length)];
      try {
        String mangled = text.substring(0, at) + piece + text.substring(at + random.nextInt(4));
        assertThat(mesh(mangled).cells()).isPositive();
      } catch (BadInputException e) {
        assertThat(e).hasMessageStartingWith("a.msh");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        BufferedImage.TYPE_BYTE_GRAY,
        BufferedImage.TYPE_USHORT_GRAY,
        BufferedImage.TYPE_BYTE_INDEXED,
        BufferedImage.TYPE_INT_RGB,
        BufferedImage.TYPE_INT_ARGB
      })
  void readsGreyAsStoredWithTheTopRowLast(int type) throws IOException {
    BufferedImage image = new BufferedImage(1, 2, type);
    if (image.getColorModel().getNumColorComponents() == 1) {
      image.getRaster().setSample(0, 0, 0, type == BufferedImage.TYPE_BYTE_GRAY ? 0x33 : 0x3333);
    } else {
      image.setRGB(0, 0, 0xff333333);
    }
    float bottom = type == BufferedImage.TYPE_INT_ARGB ? 1 : 0;
    assertThat(PictureFile.read(save(image)).pixels())
        .containsExactly(new float[] {bottom, 0.2f}, within(1e-6f));
  }

  @Test
  void refusesOversizedAndTruncatedPictures() throws IOException {
    Path file = save(new BufferedImage(5000, 1, BufferedImage.TYPE_BYTE_GRAY));
    assertThatThrownBy(() -> PictureFile.read(file)).hasMessageContaining("5000 by 1");
    Files.write(
        file, Arrays.copyOf(Files.readAllBytes(Path.of("../examples/image/letter.png")), 300));
    assertThatThrownBy(() -> PictureFile.read(file)).hasMessageContaining("damaged");
  }

  /** Four triangles about the middle of the unit square. */
  private static String fan() {
    return ("$MeshFormat|2.2 0 8|$EndMeshFormat|$Nodes|5|1 0 0 0|2 1 0 0|3 1 1 0|4 0 1 0|5 .5 .5 0|"
            + "$EndNodes|$Elements|4|1 2 0 1 2 5|2 2 0 2 3 5|3 2 0 3 4 5|4 2 0 4 1 5|$EndElements")
        .replace('|', '\n');
  }

  private Problem poisson(String keys) throws IOException {
    Path file = folder.resolve("a.toml");
    Files.writeString(file, "type = 'poisson'\nlevels = [0, 1]\nalpha = 0\n" + keys);
    return Plugins.discover().load(file.toString());
  }

  private Path save(BufferedImage image) throws IOException {
    Path file = folder.resolve("a.png");
    ImageIO.write(image, "png", file.toFile());
    return file;
  }

  private static TriangleMesh mesh(String text) {
    return Gmsh.parse("a.msh", text.replace('|', '\n'));
  }
}
