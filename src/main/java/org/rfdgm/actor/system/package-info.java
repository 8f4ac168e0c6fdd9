/** Actor systems, their threads, and the progress that is watched from outside them. */
package org.rfdgm.actor.system;
