package org.slipsolver.problems.plane;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.slipsolver.api.BadInputException;

/** Reads the brightness of a PNG's pixels as stored, without gamma, over a white background. */
final class Png {
  private static final int MAX_SIDE = 4096;

  private Png() {}

  static Picture read(Path file) {
    BufferedImage image = decode(file);
    int width = image.getWidth();
    int height = image.getHeight();
    int bands = image.getRaster().getNumBands();
    int[] samples = new int[width * bands];
    float[] pixels = new float[width * height];
    for (int row = 0; row < height; row++) {
      image.getRaster().getPixels(0, height - 1 - row, width, 1, samples);
      for (int column = 0; column < width; column++) {
        pixels[row * width + column] =
            (float) brightness(image.getColorModel(), samples, column * bands);
      }
    }
    return new Picture(width, height, pixels);
  }

  private static BufferedImage decode(Path file) {
    ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      if (in.length() < 8 || !reader.getOriginatingProvider().canDecodeInput(in)) {
        throw new BadInputException(file + ": this is not a PNG; save the picture as one");
      }
      reader.setInput(in, true, true);
      if (Math.max(reader.getWidth(0), reader.getHeight(0)) > MAX_SIDE) {
        throw new BadInputException(
            file
                + ": the picture has "
                + reader.getWidth(0)
                + " by "
                + reader.getHeight(0)
                + " pixels; scale it down to at most "
                + MAX_SIDE
                + " a side");
      }
      return reader.read(0);
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      throw new BadInputException(
          file + ": the PNG is damaged (" + e.getMessage() + "); save it again", e);
    } finally {
      reader.dispose();
    }
  }

  private static double brightness(ColorModel model, int[] samples, int at) {
    if (model instanceof IndexColorModel palette) {
      int index = samples[at];
      double grey = luma(palette.getRed(index), palette.getGreen(index), palette.getBlue(index));
      return overWhite(grey / 255, palette.getAlpha(index) / 255.0);
    }
    int colours = model.getNumColorComponents();
    double full = (1 << model.getComponentSize(0)) - 1;
    double grey = colours == 1 ? samples[at] : luma(samples[at], samples[at + 1], samples[at + 2]);
    return overWhite(grey / full, model.hasAlpha() ? samples[at + colours] / full : 1);
  }

  /** By the weights of ITU-R BT.601. */
  private static double luma(int red, int green, int blue) {
    return (299 * red + 587 * green + 114 * blue) / 1000.0;
  }

  private static double overWhite(double grey, double opacity) {
    return opacity * grey + (1 - opacity);
  }
}
