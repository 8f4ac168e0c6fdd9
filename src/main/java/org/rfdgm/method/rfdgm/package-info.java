/** The paper's Algorithm 1, and FDGM, which is the same without regularizers. */
package org.rfdgm.method.rfdgm;
