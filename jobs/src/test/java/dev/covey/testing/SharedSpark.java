package dev.covey.testing;

import com.holdenkarau.spark.testing.SharedJavaSparkContext;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * The one local Spark that all tests of a JVM share. As an extension, it hands the session to a
 * test's parameters. The context is spark-testing-base's, whose JUnit 4 set-up is called from here.
 */
public final class SharedSpark implements ParameterResolver {
  private static final SharedJavaSparkContext SHARED =
      new SharedJavaSparkContext() {
        /** Replaces the one method that is tied to Scala 2.12, and would fail on Spark 4. */
        @Override
        public SparkConf conf() {
          return new SparkConf()
              .setMaster("local[2]")
              .setAppName("tests")
              .set("spark.ui.enabled", "false")
              .set("spark.driver.host", "127.0.0.1")
              .set("spark.sql.shuffle.partitions", "4")
              .set("spark.sql.warehouse.dir", "target/warehouse");
        }
      };

  private static SparkSession session;

  public static synchronized SparkSession session() {
    if (session == null) {
      SHARED.runBefore();
      session = SparkSession.builder().getOrCreate();
    }
    return session;
  }

  public static JavaSparkContext context() {
    session();
    return SHARED.jsc();
  }

  @Override
  public boolean supportsParameter(ParameterContext parameter, ExtensionContext test) {
    return parameter.getParameter().getType() == SparkSession.class;
  }

  @Override
  public SparkSession resolveParameter(ParameterContext parameter, ExtensionContext test) {
    return session();
  }
}
