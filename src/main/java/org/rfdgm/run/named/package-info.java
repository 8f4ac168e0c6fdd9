/** A user's classes that a configuration names, and their options. */
package org.rfdgm.run.named;
