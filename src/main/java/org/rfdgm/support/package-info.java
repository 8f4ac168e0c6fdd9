/** What every other package may use: the input error, the binary format, seeded streams, limits. */
package org.rfdgm.support;
