package dev.covey.internal.image.format;

/**
 * A vector-quantised picture: a codebook of blocks, and for each block of the picture the codeword
 * that stands for it.
 */
public final class VqImage {
  /** The most codewords that a codebook holds. */
  public static final int MAX_CODEWORDS = 1 << 16;

  final Tiling tiling;
  final int bits;
  final char[] codebook;
  final char[] indices;

  /** Takes over the arrays: the codewords one after another, and one index for each block. */
  public VqImage(Tiling tiling, int bits, char[] codebook, char[] indices) {
    this.tiling = tiling;
    this.bits = bits;
    this.codebook = codebook;
    this.indices = indices;
  }

  public Tiling tiling() {
    return tiling;
  }

  public int codewords() {
    return codebook.length / tiling.dimension();
  }

  /** The picture with every block replaced by its codeword. */
  public Image picture() {
    Shape shape = tiling.shape();
    char[] samples = new char[shape.samples()];
    for (int pixel = 0; pixel < shape.pixels(); pixel++) {
      int from = indices[tiling.blockOf(pixel)] * tiling.dimension() + tiling.offsetOf(pixel);
      System.arraycopy(codebook, from, samples, pixel * shape.channels(), shape.channels());
    }
    return Image.picture(shape, samples, bits);
  }
}
