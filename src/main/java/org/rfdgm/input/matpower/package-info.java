/** The power grids of MATPOWER's case files. */
package org.rfdgm.input.matpower;
