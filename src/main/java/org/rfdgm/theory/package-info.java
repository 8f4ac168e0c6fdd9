/** What the check command computes: the paper's assumptions, constants and bounds. */
package org.rfdgm.theory;
