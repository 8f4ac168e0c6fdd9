/** One file per method: what a node holds, sends and does with what it hears. No actors, no I/O. */
package org.rfdgm.method;
