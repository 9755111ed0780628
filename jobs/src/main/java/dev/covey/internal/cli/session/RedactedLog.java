package dev.covey.internal.cli.session;

import dev.covey.internal.support.Secrets;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;
import java.util.Optional;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.Appender;
import org.apache.logging.log4j.core.Filter;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.LoggerContext;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.AppenderRef;
import org.apache.logging.log4j.core.config.LoggerConfig;
import org.apache.logging.log4j.core.config.Property;
import org.apache.logging.log4j.core.impl.Log4jLogEvent;
import org.apache.logging.log4j.message.SimpleMessage;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;
import org.jspecify.annotations.Nullable;

/**
 * Keeps secrets out of Spark's log, which names every path in full. As a Spark plugin, it does the
 * same in the executors.
 */
public final class RedactedLog implements SparkPlugin {
  /** Puts a filter before every appender of this JVM. */
  static void install() {
    LoggerContext context = LoggerContext.getContext(false);
    for (LoggerConfig logger : context.getConfiguration().getLoggers().values()) {
      wrapAppenders(logger);
    }
    wrapAppenders(context.getConfiguration().getRootLogger());
    context.updateLoggers();
  }

  private static void wrapAppenders(LoggerConfig logger) {
    for (Appender appender : logger.getAppenders().values()) {
      if (!(appender instanceof Redacting)) {
        Optional<AppenderRef> reference =
            logger.getAppenderRefs().stream()
                .filter(ref -> ref.getRef().equals(appender.getName()))
                .findFirst();
        Level level = reference.map(AppenderRef::getLevel).orElse(null);
        Filter filter = reference.map(AppenderRef::getFilter).orElse(null);
        logger.removeAppender(appender.getName());
        logger.addAppender(new Redacting(appender), level, filter);
      }
    }
  }

  @Override
  public @Nullable DriverPlugin driverPlugin() {
    return null;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new ExecutorPlugin() {
      @Override
      public void init(PluginContext context, Map<String, String> extra) {
        Sessions.rememberSecrets(context.conf());
        install();
      }
    };
  }

  private static final class Redacting extends AbstractAppender {
    private final Appender target;

    Redacting(Appender target) {
      super(target.getName(), null, null, true, Property.EMPTY_ARRAY);
      this.target = target;
      setStarted();
    }

    @Override
    public void append(LogEvent event) {
      StringWriter text = new StringWriter().append(event.getMessage().getFormattedMessage());
      if (event.getThrown() != null) {
        event.getThrown().printStackTrace(new PrintWriter(text.append('\n')));
      }
      String safe = Secrets.redact(text.toString());
      target.append(
          safe.contentEquals(text.getBuffer())
              ? event
              : Log4jLogEvent.newBuilder()
                  .setLoggerName(event.getLoggerName())
                  .setLevel(event.getLevel())
                  .setTimeMillis(event.getTimeMillis())
                  .setThreadName(event.getThreadName())
                  .setMessage(new SimpleMessage(safe))
                  .build());
    }
  }
}
