/** Writes checked results for programs to read. Nothing here depends on the locale, and files are UTF-8. */
package io.costate.reports;
