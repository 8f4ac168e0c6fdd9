/** What a run is and leaves: specification, samples, result and checkpoint. */
package org.rfdgm.run;
