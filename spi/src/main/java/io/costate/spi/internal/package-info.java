/** The working parts behind the facade. Nothing here is for hosts or plugins. */
package io.costate.spi.internal;
