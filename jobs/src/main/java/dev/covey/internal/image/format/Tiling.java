package dev.covey.internal.image.format;

/**
 * A flat picture cut into square blocks, numbered in reading order. A block's vector lists its
 * pixels in reading order with their channels together. Blocks that overhang the right or bottom
 * edge repeat the edge's pixels.
 */
public record Tiling(Shape shape, int side) {
  /** The longest side of a block. */
  public static final int MAX_SIDE = 32;

  public int blocks() {
    return across() * ((shape.height() + side - 1) / side);
  }

  public int dimension() {
    return side * side * shape.channels();
  }

  /** Copies a block of the picture into {@code vector}. */
  public void read(Image picture, int block, double[] vector) {
    int left = block % across() * side;
    int top = block / across() * side;
    int next = 0;
    for (int y = top; y < top + side; y++) {
      for (int x = left; x < left + side; x++) {
        int pixel =
            Math.min(y, shape.height() - 1) * shape.width() + Math.min(x, shape.width() - 1);
        for (int channel = 0; channel < shape.channels(); channel++) {
          vector[next++] = picture.sample(pixel, channel);
        }
      }
    }
  }

  int blockOf(int pixel) {
    return pixel / shape.width() / side * across() + pixel % shape.width() / side;
  }

  /** Where the pixel's first channel is in its block's vector. */
  int offsetOf(int pixel) {
    return (pixel / shape.width() % side * side + pixel % shape.width() % side) * shape.channels();
  }

  private int across() {
    return (shape.width() + side - 1) / side;
  }
}
