package io.costate.spi.plugin;

/**
 * The values of one plugin's options. Costate implements it, and has checked each value against its rule.
 */
public interface Options {
    /** Returns the user's value for one of the plugin's own options, or its default. */
    <T> T option(Option<T> option);
}
