/** Configuration files: parsing, changes, defaults, and errors that name the line. */
package org.rfdgm.input.config;
