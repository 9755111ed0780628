package dev.covey.core.internal.centers;

/**
 * Vectors rounded to small integers, each on a scale of its own. For two of them, the true product
 * is at most that of the integers times both units, plus each one's error times the other's length.
 */
final class Codes {
  /** With 4 for the rounding of a whole stretch, this keeps a half's length within 181. */
  private static final float LONGEST_HALF = 176;

  private static final float SHORTEST = 1e-15f;

  /**
   * A vector with a larger norm may overflow. It gets scores below zero, which rule nothing out.
   */
  private static final float LARGEST_NORM = 1e30f;

  private static final float UNSCORABLE = -1e37f;

  /** Covers the rounding of the errors and the lengths themselves. */
  private static final float MARGIN = 1.002f;

  final int width;
  final int[] words;
  final float[] units;
  final float[] errors;

  /** At least the length of the vector, and of its code. */
  final float[] lengths;

  /** At most the squared length of the row behind the vector. */
  final float[] norms;

  Codes(int count, int width) {
    this(count, width, new int[Math.multiplyExact(count, width)]);
  }

  /** The words may hold anything. */
  Codes(int count, int width, int[] words) {
    this.width = width;
    this.words = words;
    units = new float[count];
    errors = new float[count];
    lengths = new float[count];
    norms = new float[count];
  }

  /** Takes twice {@link #width} values. */
  void put(CodeKernel kernel, int index, float[] values, int start, float norm) {
    float longest = 0;
    float all = 0;
    for (int half = start; half < start + 2 * width; half += width) {
      for (int word = 0; word < width; word += CodeKernel.STRETCH) {
        float square =
            ScoreKernel.BEST.squaredLength(
                values, half + word, half + Math.min(width, word + CodeKernel.STRETCH));
        longest = Math.max(longest, square);
        all += square;
      }
    }
    if (!(all < LARGEST_NORM && norm < LARGEST_NORM)) {
      norms[index] = UNSCORABLE;
      return;
    }
    float factor = LONGEST_HALF / Math.max(SHORTEST, (float) Math.sqrt(longest));
    float lost = kernel.pack(values, start, width, 0, factor, words, index * width);
    units[index] = 1 / factor;
    errors[index] = MARGIN * (float) Math.sqrt(lost) / factor;
    lengths[index] = MARGIN * (float) Math.sqrt(all) + errors[index];
    norms[index] = norm;
  }
}
