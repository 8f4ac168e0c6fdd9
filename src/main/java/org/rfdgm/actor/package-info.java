/** The node, scheduler and monitor actors with their protocols, and the engine that runs them. */
package org.rfdgm.actor;
