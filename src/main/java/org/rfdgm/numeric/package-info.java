/** Convex programs in one standard form, and the methods that solve them. */
package org.rfdgm.numeric;
