/**
 * Convex optimization over networks whose links come and go. Start at {@link org.rfdgm.Simulation}.
 * Whatever is marked {@link org.rfdgm.support.Internal} may change in any release; the rest keeps
 * working.
 */
package org.rfdgm;
