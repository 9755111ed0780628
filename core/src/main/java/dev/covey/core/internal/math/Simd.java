package dev.covey.core.internal.math;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.invoke.MethodHandles;
import java.lang.management.ManagementFactory;

/** Chooses between a kernel on the Vector API and its scalar twin. Each JVM chooses for itself. */
public final class Simd {
  /** Without the instruction, a fused multiply-add goes through BigDecimal. */
  public static final boolean FAST_FMA = Boolean.parseBoolean(vmOption("UseFMA", "false"));

  private static final boolean MODULE_PRESENT =
      ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
  private static final int VECTOR_BITS = 8 * Integer.parseInt(vmOption("MaxVectorSize", "0"));

  /** The Vector API is only quick once the optimising compiler has turned it into instructions. */
  private static final boolean USABLE =
      MODULE_PRESENT && VECTOR_BITS >= 128 && vmOption("TieredStopAtLevel", "4").equals("4");

  private Simd() {}

  /**
   * Returns a new instance of the named class, which is in the caller's package and has a
   * constructor without arguments, or the twin where the Vector API is missing.
   *
   * @param caller {@code MethodHandles.lookup()}
   */
  public static <T> T choose(
      MethodHandles.Lookup caller, String vectorClass, Class<T> type, T scalarTwin) {
    if (!USABLE) {
      return scalarTwin;
    }
    try {
      var constructor =
          caller
              .findClass(caller.lookupClass().getPackageName() + "." + vectorClass)
              .getDeclaredConstructor();
      constructor.setAccessible(true);
      return type.cast(constructor.newInstance());
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot load the kernel " + vectorClass, e);
    }
  }

  /** The code path of this JVM: "scalar", or such as "vector-256". */
  public static String kernel() {
    return USABLE ? "vector-" + VECTOR_BITS : "scalar";
  }

  private static String vmOption(String name, String otherwise) {
    try {
      HotSpotDiagnosticMXBean options =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      return options == null ? otherwise : options.getVMOption(name).getValue();
    } catch (IllegalArgumentException | LinkageError notHotSpot) {
      return otherwise;
    }
  }
}
