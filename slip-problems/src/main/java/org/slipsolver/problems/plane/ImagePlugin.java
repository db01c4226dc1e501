package org.slipsolver.problems.plane;

import java.util.Random;
import org.slipsolver.api.GridMesh;
import org.slipsolver.api.IntervalMesh;
import org.slipsolver.api.Levels;
import org.slipsolver.api.Objective;
import org.slipsolver.api.Problem;
import org.slipsolver.api.Settings;
import org.slipsolver.problems.NamedPlugin;
import org.slipsolver.problems.leastsquares.Response;

/** Recovers a picture of few levels from a blurred, noisy one. Lengths are in pixels. */
public final class ImagePlugin extends NamedPlugin {
  private static final int SIDE = 128;
  private static final double BLUR = 2;
  private static final double NOISE = 0.1;

  public ImagePlugin() {
    super("image", "recover a picture of few grey levels from a blurred, noisy one", false);
  }

  @Override
  public Problem create(Settings settings) {
    boolean file = settings.isFile();
    Picture picture = file ? PictureFile.read(settings.file("image")) : spoiledShapes();
    double blur = file ? settings.number("blur") : BLUR;
    int side = Math.min(picture.width(), picture.height());
    if (blur < 0 || blur > side) {
      throw settings.error("blur", "must be from 0 to " + side + " pixels, but is " + blur);
    }
    Levels levels = file ? settings.levels("levels") : Levels.of(0, 0.5, 1);
    if (levels.components() > 1) {
      throw settings.error("levels", "must be numbers, not vectors");
    }
    Box box = new Box(0, picture.width(), 0, picture.height());
    GridMesh grid = box.grid(settings, picture.width(), picture.height());
    Objective fit = Tracking.onGrid(grid, mesh -> Blur.of(mesh, blur), picture.over(box, settings));
    return Problem.builder(grid, levels, fit).alpha(file ? settings.number("alpha") : 0.03).build();
  }

  /** A white ring, a grey bar and a grey wedge on black, at a point of the unit square. */
  static double shapes(double x, double y) {
    double radius = Math.hypot(x - 0.36, y - 0.62);
    if (radius > 0.11 && radius < 0.25) {
      return 1;
    }
    boolean bar = x > 0.1 && x < 0.9 && y > 0.1 && y < 0.22;
    boolean wedge = y > 0.32 && Math.abs(x - 0.78) < 0.22 * (0.9 - y);
    return bar || wedge ? 0.5 : 0;
  }

  private static Picture spoiledShapes() {
    double[] sharp = new double[SIDE * SIDE];
    for (int pixel = 0; pixel < sharp.length; pixel++) {
      int row = pixel / SIDE;
      sharp[pixel] = shapes((pixel % SIDE + 0.5) / SIDE, (row + 0.5) / SIDE);
    }
    IntervalMesh axis = IntervalMesh.uniform(0, SIDE, SIDE);
    Response blur = Blur.of(GridMesh.of(axis, axis), BLUR);
    double[] blurred = blur.toPoints(blur.apply(sharp));
    Random random = new Random(1);
    float[] pixels = new float[sharp.length];
    for (int pixel = 0; pixel < pixels.length; pixel++) {
      pixels[pixel] = (float) (blurred[pixel] + NOISE * random.nextGaussian());
    }
    return new Picture(SIDE, SIDE, pixels);
  }
}
