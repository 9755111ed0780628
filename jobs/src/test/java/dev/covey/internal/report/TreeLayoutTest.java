package dev.covey.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import org.junit.jupiter.api.Test;

class TreeLayoutTest {
  private static final TreeLayout TREE =
      new TreeLayout(
          new double[][] {{2, 0, 1, 2}, {1, 3, 2, 2}, {4, 5, 7, 4}}, new int[] {0, 1, 0, 1});

  private static String links(int... shown) {
    ArrayNode links = new ObjectMapper().createArrayNode();
    TREE.addLinks(shown, links);
    return links.toString().replace(".0", "");
  }

  @Test
  void drawsAWholeTreeWithItsClusters() {
    assertThat(TREE.top(10)).containsExactly(2, 0, 1, 3);
    assertThat(links(2, 0, 1, 3))
        .isEqualTo("[[0,0,1,0,1,0,2],[2,0,3,0,2,1,2],[0.5,1,2.5,2,7,-1,4]]");
  }

  @Test
  void foldsTheLowestMergesAndSkipsLeavesNotShown() {
    assertThat(TREE.top(3)).containsExactly(4, 1, 3);
    assertThat(links(4, 1, 3)).isEqualTo("[[1,0,2,0,2,1,2],[0,0,1.5,2,7,-1,4]]");
    assertThat(links(0, 3)).isEqualTo("[[0,0,1,0,7,-1,4]]");
  }
}
