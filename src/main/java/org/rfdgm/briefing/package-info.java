/** What a run tells a node besides its problem and its links. */
package org.rfdgm.briefing;
