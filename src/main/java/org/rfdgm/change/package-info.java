/** A run as a sequence of stages: who is present in each, and with which problem. */
package org.rfdgm.change;
