package org.slipsolver.problems.plane;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slipsolver.api.BadInputException;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.TriangleMesh;
import org.slipsolver.core.Plugins;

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

  @Test
  void refusesABinaryMeshByName() throws IOException {
    byte[] binary = "$MeshFormat\n4.1 1 8\n\1\0\0\0\n$EndMeshFormat\n\377".getBytes(ISO_8859_1);
    Files.write(folder.resolve("a.msh"), binary);
    assertThatThrownBy(() -> poisson("mesh = 'a.msh'\ntarget = 'x'"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("a.msh is binary");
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
        byte[] mangled = Arrays.copyOf(sound, sound.length - (trial % 8 == 0 ? trial / 8 : 0));
        mangled[random.nextInt(mangled.length)] = (byte) (random.nextInt(256) >> trial % 7);
        Files.write(file, mangled);
        try {
          for (float pixel : Png.read(file).pixels()) {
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
    assertThat(Png.read(save(image)).pixels())
        .containsExactly(new float[] {bottom, 0.2f}, within(1e-6f));
  }

  @Test
  void refusesOversizedAndTruncatedPictures() throws IOException {
    Path file = save(new BufferedImage(5000, 1, BufferedImage.TYPE_BYTE_GRAY));
    assertThatThrownBy(() -> Png.read(file)).hasMessageContaining("5000 by 1");
    Files.write(
        file, Arrays.copyOf(Files.readAllBytes(Path.of("../examples/image/letter.png")), 300));
    assertThatThrownBy(() -> Png.read(file)).hasMessageContaining("damaged");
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
