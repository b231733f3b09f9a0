/** What a host calls. Start at {@link io.costate.spi.Costate}. */
package io.costate.spi;
