/** What a method implements or calls. It knows no actors, files or faults. */
package org.rfdgm.method;
