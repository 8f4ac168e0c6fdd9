/** The same actors spread over JVMs: placement, links between JVMs, and recovery. */
package org.rfdgm.cluster;
