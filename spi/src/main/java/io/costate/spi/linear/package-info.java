/** The linear algebra of a Newton step: factoring and solving KKT systems. */
package io.costate.spi.linear;
