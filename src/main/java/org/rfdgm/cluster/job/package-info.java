/** What a cluster does with its workers: runs with their placement and recovery, and tasks. */
package org.rfdgm.cluster.job;
