/** Writes checked results for people and programs. Nothing here depends on the locale, and files are UTF-8. */
package io.costate.reports;
