/** The field's other methods, for comparisons. */
package org.rfdgm.method.rival;
