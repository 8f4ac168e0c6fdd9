/** Messages between JVMs, their binary form, and the links and ports that carry them. */
package org.rfdgm.cluster.transport;
