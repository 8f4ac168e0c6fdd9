/** The settings of a run that stand apart from its problem, network and method. */
package org.rfdgm.run.settings;
