/** The files that a run or a comparison leaves: JSON, CSV, an SVG figure and an HTML page. */
package org.rfdgm.report;
