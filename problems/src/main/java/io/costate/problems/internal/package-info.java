/** What the builder and the readers share: the limits on a model's size, and the wording of messages. */
package io.costate.problems.internal;
