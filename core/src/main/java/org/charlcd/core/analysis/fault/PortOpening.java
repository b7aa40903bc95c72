package org.charlcd.core.analysis.fault;

import java.util.List;
import org.charlcd.api.Bus;
import org.charlcd.api.ControllerModel;
import org.charlcd.core.analysis.infer.Device;
import org.charlcd.core.analysis.strobe.Waveform;

/**
 * The first traffic of a bus's port.
 *
 * @param named the device that got it
 * @param known the buses that it may be meant for instead
 * @param answered whether the named one has ever been addressed
 */
public record PortOpening(
    Waveform events, Device named, List<Bus> known, ControllerModel chip, boolean answered) {}
