/** Sections IV and V of the paper: assumptions, parameter selection and bounds. */
package org.rfdgm.theory;
