package org.charlcd.core.analysis.infer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.charlcd.api.Nullable;
import org.charlcd.core.Inferred;
import org.charlcd.core.Start;
import org.charlcd.core.analysis.score.InitialState;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;

/** Collects what the inference finds in one input, and announces each part as it is found. */
public final class Conclusions {
  private record Value(
      Map<String, String> channels,
      Map<String, Integer> tied,
      Optional<String> bus,
      Map<String, String> busOptions,
      Optional<String> controller,
      Optional<Start> start,
      Optional<String> model,
      boolean isGuess,
      List<String> flags)
      implements Inferred {}

  /** The entries of a map that were found, also those that tie a wire to a level. */
  final Map<String, String> map = new LinkedHashMap<>();

  final Map<String, Integer> tied = new LinkedHashMap<>();
  boolean isGuess;

  private final Map<String, String> givenMap;
  private final Consumer<String> notices;
  private final Set<String> told = new HashSet<>();
  private Optional<Device> device = Optional.empty();
  private Optional<String> controller = Optional.empty();
  private Optional<Start> start = Optional.empty();

  Conclusions(Map<String, String> givenMap, Consumer<String> notices) {
    this.givenMap = givenMap;
    this.notices = notices;
  }

  /** Tells the user something, once. */
  public void notice(String text) {
    if (told.add(text)) {
      notices.accept(text);
    }
  }

  /** Gives a notice that casts doubt on what was found. */
  void doubt(String text) {
    isGuess = true;
    notice(text);
  }

  void takeDevice(Device found) {
    device = Optional.of(found);
    notice(
        "taken as "
            + found.flags()
            + (found.framing().eightBitAddresses() ? ", from 8-bit addresses" : ""));
  }

  /** Takes a chip by its start. The rival is one that fits as well. */
  void takeController(String name, @Nullable String rival) {
    controller = Optional.of(name);
    isGuess |= rival != null;
    notice(
        "its start is that of the %1$s, so it is taken as --controller %1$s".formatted(name)
            + (rival == null ? "" : "; --controller " + rival + " fits as well"));
  }

  /** Takes a warm start. The traffic is garbled if it makes no sense even so. */
  void takeStart(InitialState initial, boolean isGarbled) {
    start = Optional.of(initial.start());
    isGuess |= isGarbled;
    notice(
        (isGarbled ? "no initialisation can be seen in it" : "it begins after the initialisation")
            + ", so an initialised display in "
            + initial.mode()
            + " is assumed; --start overrides this");
  }

  /** Takes the power-up from a probe on the supply, which overrules a warm start. */
  public void takePowerUp(String probe, long time) {
    start = Optional.empty();
    notice(probe + " comes on at " + Units.moment(time) + "; this is the power-up");
  }

  /** Returns what has been found, together with a size that suits the text better. */
  public Inferred value(Optional<String> model) {
    List<String> flags = new ArrayList<>();
    if (!map.isEmpty()) {
      Map<String, String> whole = new LinkedHashMap<>(givenMap);
      whole.putAll(map);
      flags.addAll(List.of("--map", UserMap.text(whole)));
    }
    device.ifPresent(found -> flags.addAll(found.arguments()));
    controller.ifPresent(name -> flags.addAll(List.of("--controller", name)));
    start.ifPresent(state -> flags.addAll(List.of("--start", Texts.typed(state))));
    Map<String, String> channels = new LinkedHashMap<>(map);
    channels.keySet().removeAll(tied.keySet());
    return new Value(
        Collections.unmodifiableMap(channels),
        Collections.unmodifiableMap(tied),
        device.map(found -> found.bus().name()),
        Collections.unmodifiableMap(new TreeMap<>(device.map(Device::options).orElse(Map.of()))),
        controller,
        start,
        model,
        isGuess,
        List.copyOf(flags));
  }
}
