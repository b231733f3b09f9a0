/** What only the {@code costate} command writes, and how it replaces files. It is no part of the API. */
package io.costate.reports.command;
