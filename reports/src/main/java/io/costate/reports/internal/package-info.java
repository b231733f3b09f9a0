/** What the formats share: JSON documents, numbers and text for people, and the frame of a page. Not exported. */
package io.costate.reports.internal;
