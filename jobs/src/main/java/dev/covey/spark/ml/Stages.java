package dev.covey.spark.ml;

import dev.covey.core.InvalidInputException;
import dev.covey.core.internal.fit.Method;
import dev.covey.core.internal.methods.Methods;
import dev.covey.core.internal.option.Option;
import dev.covey.internal.assign.Assignments;
import java.util.Arrays;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.ml.param.DoubleArrayArrayParam;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.LongParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** What a stage takes from the definition of its method. */
final class Stages {
  private Stages() {}

  static Method<?> method(String command) {
    return Methods.named(command).orElseThrow();
  }

  static String newUid(Method<?> method) {
    return Identifiable.randomUID("covey_" + method.name());
  }

  static Param<?> param(Params stage, Option option) {
    String help = StringUtils.uncapitalize(StringUtils.chop(option.help()));
    String doc =
        option.usual() == null && option.type() != String.class && blank(option) != null
            ? help + "; 0 for that default"
            : help;
    Class<?> type = option.type();
    if (type == Integer.class) {
      return new IntParam(stage.uid(), option.param(), doc);
    }
    if (type == Long.class) {
      return new LongParam(stage.uid(), option.param(), doc);
    }
    if (type == Double.class) {
      return new DoubleParam(stage.uid(), option.param(), doc);
    }
    if (type == double[][].class) {
      return new DoubleArrayArrayParam(stage, option.param(), doc);
    }
    return type == String.class
        ? new Param<String>(stage.uid(), option.param(), doc)
        : new CodeParam(stage.uid(), option.param(), doc);
  }

  /** The default of the parameter; null if it has none. */
  static @Nullable Object usual(Option option) {
    return option.type() == double[][].class
        ? new double[0][]
        : option.usual() == null ? blank(option) : option.usual();
  }

  /** The value that stands for none, as in MLlib; null if the option could mean it. */
  static @Nullable Object blank(Option option) {
    if (option.type() == String.class) {
      return option.usual() == null ? "" : null;
    }
    return option.usual() != null || option.accepts("0")
        ? null
        : Map.<Class<?>, Object>of(Integer.class, 0, Double.class, 0.0).get(option.type());
  }

  /** Refuses a clash as MLlib does, since later stages look for the added columns by name. */
  static StructType extend(StructType input, Method<?> method, String stem) {
    StructType output = input;
    for (StructField field :
        Assignments.of(new StructType(), method.columns(0), stem, true).schema().fields()) {
      if (Arrays.stream(input.fieldNames()).anyMatch(field.name()::equalsIgnoreCase)) {
        throw new InvalidInputException(
            "The column '" + field.name() + "' exists already. Drop it, or call setPredictionCol.");
      }
      output = output.add(field.name(), field.dataType());
    }
    return output;
  }

  /** Spark would refuse to store it too, but with an error that names no way out. */
  private static final class CodeParam extends Param<Object> {
    private static final long serialVersionUID = 1L;

    CodeParam(String uid, String name, String doc) {
      super(uid, name, doc);
    }

    @Override
    public String jsonEncode(Object value) {
      throw new InvalidInputException(
          "A %s is code, which is never stored. Save the stage without it, and call set%s after loading."
              .formatted(name(), StringUtils.capitalize(name())));
    }
  }
}
