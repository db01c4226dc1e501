package org.slipsolver.problems.plane;

import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;
import org.slipsolver.api.BadInputException;
import org.w3c.dom.Element;

/** Reads the brightness of a picture's pixels as stored, without gamma, upright and over white. */
final class PictureFile {
  private static final int MAX_SIDE = 4096;

  private PictureFile() {}

  static Picture read(Path file) {
    try (ImageInputStream in = new FileImageInputStream(file.toFile())) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
      if (!readers.hasNext()) {
        throw new BadInputException(
            file + ": this is no PNG, JPEG, TIFF, GIF or BMP picture; save it as one of them");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(in, false, true);
        BufferedImage image = decode(file, reader);
        return brightness(file, image, transparentGrey(reader), Orientation.of(file));
      } finally {
        reader.dispose();
      }
    } catch (BadInputException e) {
      throw e;
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      throw new BadInputException(
          file
              + ": the picture is damaged, or of a rare kind ("
              + e.getMessage()
              + "); save it again as a PNG",
          e);
    }
  }

  private static BufferedImage decode(Path file, ImageReader reader) throws IOException {
    int width = reader.getWidth(0);
    int height = reader.getHeight(0);
    if (Math.max(width, height) > MAX_SIDE) {
      throw new BadInputException(
          "%s: the picture has %s by %s pixels; scale it down to at most %s a side"
              .formatted(file, width, height, MAX_SIDE));
    }
    // JPEG's decoder fills what is lost with grey, and only warns.
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    BufferedImage image = reader.read(0);
    for (String warning : warnings) {
      if (warning.matches("(?i).*(truncated|premature|corrupt).*")) {
        throw new IOException(warning);
      }
    }
    if (reader.getFormatName().toLowerCase(Locale.ROOT).matches("gif|tiff?")
        && hasSecondFrame(reader)) {
      throw new BadInputException(
          file + ": the file holds several pictures; save one of them alone");
    }
    return image;
  }

  /** A smaller picture after the first is a preview. */
  private static boolean hasSecondFrame(ImageReader reader) throws IOException {
    try {
      return reader.getWidth(1) == reader.getWidth(0)
          || reader.getFormatName().equalsIgnoreCase("gif");
    } catch (IndexOutOfBoundsException e) {
      return false;
    }
  }

  /**
   * The brightness that a grey PNG declares transparent, or else NaN. The JDK's reader overlooks it
   * below 8 bits.
   */
  private static double transparentGrey(ImageReader reader) throws IOException {
    if (!reader.getFormatName().equalsIgnoreCase("png")) {
      return Double.NaN;
    }
    Element chunks = (Element) reader.getImageMetadata(0).getAsTree("javax_imageio_png_1.0");
    Element header = (Element) chunks.getElementsByTagName("IHDR").item(0);
    int bits = Integer.parseInt(header.getAttribute("bitDepth"));
    return bits < 8 && chunks.getElementsByTagName("tRNS_Grayscale").item(0) instanceof Element grey
        ? Integer.parseInt(grey.getAttribute("gray")) / ((1 << bits) - 1.0)
        : Double.NaN;
  }

  private static Picture brightness(
      Path file, BufferedImage image, double transparent, Orientation orientation) {
    ColorModel model = image.getColorModel();
    int space = model.getColorSpace().getType();
    if (space != ColorSpace.TYPE_GRAY && space != ColorSpace.TYPE_RGB) {
      throw new BadInputException(
          file + ": the colours are CMYK or the like; save the picture as grey or RGB");
    }
    int width = image.getWidth();
    int height = image.getHeight();
    int bands = image.getRaster().getNumBands();
    double[] full = fullScale(model);
    double[] samples = new double[width * bands];
    float[] pixels = new float[width * height];
    for (int row = 0; row < height; row++) {
      image.getRaster().getPixels(0, row, width, 1, samples);
      for (int column = 0; column < width; column++) {
        float pixel = (float) brightness(model, full, samples, column * bands);
        if (!(pixel >= 0 && pixel <= 1)) {
          throw new BadInputException(
              file
                  + ": a pixel has the brightness "
                  + pixel
                  + "; scale the picture to lie from 0 to 1, and give its range by the key range");
        }
        pixels[orientation.index(column, row, width, height)] =
            Math.abs(pixel - transparent) < 1e-3 ? 1 : pixel;
      }
    }
    return orientation.swapsSides()
        ? new Picture(height, width, pixels)
        : new Picture(width, height, pixels);
  }

  /** The sample that stands for the most of each component. */
  private static double[] fullScale(ColorModel model) {
    int type = model.getTransferType();
    double[] full = new double[model.getNumComponents()];
    for (int k = 0; k < full.length; k++) {
      int bits = type == DataBuffer.TYPE_SHORT ? 15 : model.getComponentSize(k);
      full[k] =
          type == DataBuffer.TYPE_FLOAT || type == DataBuffer.TYPE_DOUBLE
              ? 1
              : Math.scalb(1.0, bits) - 1;
    }
    return full;
  }

  private static double brightness(ColorModel model, double[] full, double[] samples, int at) {
    if (model instanceof IndexColorModel palette) {
      int index = (int) samples[at];
      double opacity = palette.getAlpha(index) / 255.0;
      double grey = luma(palette.getRed(index), palette.getGreen(index), palette.getBlue(index));
      return opacity * grey / 255 + (1 - opacity);
    }
    int colours = model.getNumColorComponents();
    double grey =
        colours == 1
            ? samples[at] / full[0]
            : luma(samples[at] / full[0], samples[at + 1] / full[1], samples[at + 2] / full[2]);
    double opacity = model.hasAlpha() ? samples[at + colours] / full[colours] : 1;
    return (model.isAlphaPremultiplied() ? grey : opacity * grey) + (1 - opacity);
  }

  /** By the weights of ITU-R BT.601. */
  private static double luma(double red, double green, double blue) {
    return (299 * red + 587 * green + 114 * blue) / 1000;
  }
}
