/**
 * Where a problem lies, and its shape and size. Terms and sets add themselves to a {@link
 * org.rfdgm.scales.ScaleSummary}, and {@link org.rfdgm.scales.Geometry} chooses a frame from it.
 */
package org.rfdgm.scales;
