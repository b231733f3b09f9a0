/** The flags that several commands share, and the plugins that they name. */
package io.costate.cli.flags;
