/** RFDGM with a moving center: the default method. */
package org.rfdgm.method.recentered;
