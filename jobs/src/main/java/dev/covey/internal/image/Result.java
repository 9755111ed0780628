package dev.covey.internal.image;

import dev.covey.internal.report.Page;
import java.util.function.Consumer;

/** What an image command found, ready to be shown. */
public record Result(String headline, Consumer<Page> content) {}
