package example;

import dev.covey.core.KMeansOptions;
import dev.covey.spark.KMeans;
import dev.covey.spark.KMeansModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Splits the rows of a CSV file in two. */
public final class OnSpark {
  public static void main(String[] args) {
    SparkSession spark = SparkSession.builder().appName("example").getOrCreate();
    Dataset<Row> rows = spark.read().option("header", true).option("inferSchema", true).csv(args[0]);
    KMeansModel model = KMeans.fit(rows, KMeansOptions.of(2));
    for (Row size : model.transform(rows).groupBy("cluster").count().collectAsList()) {
      System.out.println("cluster " + size.get(0) + ": " + size.get(1) + " rows");
    }
    spark.stop();
  }
}
