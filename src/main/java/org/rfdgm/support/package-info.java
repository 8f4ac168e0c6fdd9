/** What users of every package meet: the input error and the binary format. */
package org.rfdgm.support;
