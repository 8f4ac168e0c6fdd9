/** Networks from a configuration, and from graph and contact files. */
package org.rfdgm.input.network;
