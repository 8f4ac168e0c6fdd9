/** Terms, sets, losses and methods whose code is in Python, for the package in src/python. */
package org.rfdgm.python;
