/** The rounds of one node and the links of one window, and the engine without actors. */
package org.rfdgm.engine;
