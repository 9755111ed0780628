package dev.covey.core.internal.methods.hierarchical;

/**
 * A merge as a solver reports it.
 *
 * @param first any distinct row of one cluster; for minimax, the prototype of the union
 * @param second any distinct row of the other
 */
record Join(int first, int second, double height) {}
