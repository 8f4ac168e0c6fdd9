/** Structures and searches on nodes that are known only by their numbers. */
package org.rfdgm.graph;
