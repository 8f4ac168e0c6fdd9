/** Vectors, dense matrices and their factorizations. */
package org.rfdgm.linalg;
