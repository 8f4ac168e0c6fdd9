/** Convex programs in one standard form, and the linear algebra and methods that solve them. */
package org.rfdgm.numeric;
