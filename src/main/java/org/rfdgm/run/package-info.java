/** A run's specification, samples, stopping test, result and checkpoint; the sequential engine. */
package org.rfdgm.run;
