/** Text files, and the cells and numbers in them. */
package org.rfdgm.input.text;
