/** What all plugins have in common: an id, options, and what they need and provide. */
package io.costate.spi.plugin;
