/** The one reader of dates, times of day and durations. */
package org.rfdgm.input.time;
