/**
 * The models of {@code examples/} as problems with ids, and what has been published about them. The build copies the
 * model files into this package. Every start of a host makes all providers, so one holds two strings and nothing else.
 */
package io.costate.problems.catalogue;
