/** Which workers belong to a job: joining, regular calls, and leaving. */
package org.rfdgm.cluster.membership;
