/** Covey beside its peers. Each class whose name ends in Benchmark is a suite of benchmarks/run. */
@NullMarked
package dev.covey.benchmarks;

import org.jspecify.annotations.NullMarked;
