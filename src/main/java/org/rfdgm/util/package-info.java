/** Helpers that every other package may use: limits, checks, seeded streams and text. */
package org.rfdgm.util;
