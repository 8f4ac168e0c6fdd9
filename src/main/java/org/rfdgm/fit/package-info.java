/** Linear models of rows: their scaling, their losses, whether they have an optimum, and scores. */
package org.rfdgm.fit;
