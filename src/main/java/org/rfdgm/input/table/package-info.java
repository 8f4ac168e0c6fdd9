/** Tables of data rows, from delimited and LIBSVM files. */
package org.rfdgm.input.table;
