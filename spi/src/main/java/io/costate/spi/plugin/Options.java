package io.costate.spi.plugin;

/** The values of one plugin's options. */
public interface Options {
    /** Returns the user's value for one of the plugin's own options, or its default. */
    <T> T option(Option<T> option);
}
