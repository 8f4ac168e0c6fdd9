/** The {@code rfdgm} command. */
package org.rfdgm.cli;
