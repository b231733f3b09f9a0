/** The reference host: reads the command line, finds the plugins at run time, and prints checked results. */
package io.costate.cli;
