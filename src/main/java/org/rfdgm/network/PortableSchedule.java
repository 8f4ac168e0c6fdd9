package org.rfdgm.network;

import org.rfdgm.util.Portable;

/**
 * A built-in schedule from whose bytes a worker draws the same rounds. One that derives from
 * another writes that first, through {@link ScheduleCodec#writeKnown}.
 */
interface PortableSchedule extends Schedule, Portable {}
