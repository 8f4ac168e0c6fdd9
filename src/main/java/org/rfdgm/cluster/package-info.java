/** The engine that spreads the same actors over JVMs. */
package org.rfdgm.cluster;
