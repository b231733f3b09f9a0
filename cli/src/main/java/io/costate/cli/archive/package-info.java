/** Makes the archive of classes with which the launchers start Java sooner. */
package io.costate.cli.archive;
