package dev.covey.internal.image;

import com.fasterxml.jackson.databind.node.NullNode;
import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.fit.Figure;
import dev.covey.core.internal.text.Phrases;
import dev.covey.internal.image.format.Image;
import dev.covey.internal.image.format.Shape;
import dev.covey.internal.job.Summary;
import dev.covey.internal.report.Page;
import dev.covey.internal.report.Text;
import java.util.function.IntUnaryOperator;

/**
 * What a lossy copy of a picture costs and keeps.
 *
 * @param error the mean squared difference of a sample from the source's, as a share of the square
 *     of white
 * @param bytes the size of the file
 */
record Fidelity(Image source, double error, int bytes) {
  /** Refuses what is not a flat grey or RGB picture. */
  static void requirePicture(Image image) {
    if (image.shape().depth() > 1 || image.bits() == Image.MEASURED) {
      throw new InvalidInputException(
          "--input holds "
              + (image.shape().depth() > 1
                  ? "a volume of " + image.shape().describe()
                  : "measurements with no fixed white")
              + ", and this command takes one grey or colour picture of 8 or 16 bits. Save a slice as PNG, or use image segment.");
    }
  }

  /**
   * Puts the figures into the summary. An exact copy has no finite PSNR, which JSON writes as null.
   */
  void describe(Summary summary) {
    Shape shape = source.shape();
    summary
        .put("shape", shape.sides())
        .put("bytes", bytes)
        .put(Figure.listed("ratio").and(Figure.Place.CONSOLE), ratio())
        .put("bitsPerPixel", (double) Byte.SIZE * bytes / shape.pixels())
        .put(
            Figure.listed("psnr").and(Figure.Place.CONSOLE),
            error > 0 ? (Object) psnr() : NullNode.getInstance());
  }

  /** Adds the figures, the source and the copy to a report. */
  void show(Page page, String caption, IntUnaryOperator argbOfCopy) {
    page.figure("Pixels", source.shape().describe());
    page.figure("File", Phrases.count(bytes, "byte"));
    page.figure("Share of the raw size", Text.number(ratio()));
    page.figure("PSNR", error > 0 ? Text.number(psnr()) + " dB" : "exact");
    Previews.add(page, "Source", source, source::argb);
    Previews.add(page, caption, source, argbOfCopy);
  }

  private double ratio() {
    return bytes / ((double) source.shape().samples() * source.bits() / Byte.SIZE);
  }

  private double psnr() {
    return -10 * Math.log10(error);
  }
}
