/** Runs several methods on one problem, and ranks them. */
package org.rfdgm.compare;
