package dev.covey.core;

/** How starting centres are chosen when none are given. */
public enum Init {
  /** k-means|| (Bahmani et al. 2012), then a swap search on its weighted candidates. */
  KMEANS_PARALLEL("kmeans||"),
  /** Greedy k-means++ (Arthur and Vassilvitskii 2007), on a bounded sample of large inputs. */
  KMEANS_PLUS_PLUS("kmeans++"),
  /** Distinct rows, drawn at random. */
  RANDOM("random");

  private final String word;

  Init(String word) {
    this.word = word;
  }

  /** The name on the command line. */
  @Override
  public String toString() {
    return word;
  }
}
