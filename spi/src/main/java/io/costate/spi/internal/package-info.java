/**
 * The working parts behind the facade; nothing here is for hosts or plugins. A {@code Transcriber} turns a problem, in the
 * units that {@code scaling} chose, into a program with stages ({@code staged}) or without ({@code flat}). This package
 * has what the two share, and the fallbacks that need no plugin.
 */
package io.costate.spi.internal;
