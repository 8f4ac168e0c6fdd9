/**
 * What is measured on a schedule: how often it connects the nodes, and how to cut it into parts.
 */
package org.rfdgm.network.analysis;
