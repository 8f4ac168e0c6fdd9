/** What the project's two methods share: a point that follows from a dual mass and a center. */
package org.rfdgm.method.centered;
