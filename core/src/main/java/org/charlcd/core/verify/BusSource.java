package org.charlcd.core.verify;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.charlcd.api.Bus;
import org.charlcd.api.Options;
import org.charlcd.core.Catalog;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.Start;
import org.charlcd.core.text.Texts;

/** A bus with each set of its usual options, and traffic of the kinds that its port takes. */
final class BusSource implements Specimen.Source {
  private record Setup(String model, Start start, Map<String, String> options) {}

  private static final int ADDRESSES = 0x80;
  private static final int MOST_CANDIDATES = 12;

  /** From no wait, through a bit at 9600 baud and a Clear, to the end of a splash screen. */
  private static final List<Long> GAPS_NS =
      List.of(
          0L, 1_000L, 10_000L, 50_000L, 104_000L, 104_000L, 1_100_000L, 5_000_000L, 1_200_000_000L);

  private final Catalog catalog;
  private final Bus bus;
  private final List<Setup> setups = new ArrayList<>();

  /** The calls that carry something to the port. */
  private final List<String> inputs = new ArrayList<>();

  private final Map<Integer, List<Integer>> answering = new HashMap<>();

  BusSource(Catalog catalog, Bus bus) {
    this.catalog = catalog;
    this.bus = bus;
    Set<Map<String, String>> options = new LinkedHashSet<>(List.of(Map.of()));
    bus.candidates().stream().limit(MOST_CANDIDATES).forEach(options::add);
    if (bus.options().stream().anyMatch(option -> option.name().equals("address"))) {
      bus.i2cAddresses().stream()
          .skip(1)
          .limit(2)
          .forEach(each -> options.add(Map.of("address", Texts.hex(each))));
    }
    setups.add(new Setup("16x2", Start.WARM_8BIT, Map.of()));
    setups.add(new Setup("16x2", Start.COLD, Map.of()));
    setups.add(new Setup("40x4", Start.WARM_8BIT, Map.of()));
    options.forEach(each -> setups.add(new Setup("20x4", Start.WARM_4BIT, each)));
    if (!bus.i2cAddresses().isEmpty() || takes("write")) {
      inputs.add("write");
    }
    if (takes("receive")) {
      inputs.add("receive");
    }
    if (!bus.wires().isEmpty()) {
      inputs.add("wires");
    }
  }

  private boolean takes(String method) {
    try {
      create(0, false).call(Step.call(method, 0, 0, 0));
      return true;
    } catch (Violation violation) {
      return !(violation.getCause() instanceof UnsupportedOperationException);
    }
  }

  /** A board may have further devices, such as one for its backlight. */
  private boolean answers(int setup, int address) {
    try {
      return create(setup, false).call(Step.call("write", 0, address, 0)).stream()
          .anyMatch(seen -> seen.call().equals("write") && Boolean.TRUE.equals(seen.result()));
    } catch (Violation violation) {
      return true;
    }
  }

  @Override
  public int setups() {
    return setups.size();
  }

  @Override
  public String describe(int setup) {
    Setup own = setups.get(setup);
    return ("connect() to " + own.model + ", " + Texts.typed(own.start))
        + (own.options.isEmpty() ? "" : ", with " + own.options);
  }

  @Override
  public String factory() {
    return "connect";
  }

  @Override
  public boolean retimes() {
    return true;
  }

  @Override
  public Specimen create(int setup, boolean innerCalls) {
    Setup own = setups.get(setup);
    DisplayBuilder builder = catalog.display(own.model).start(own.start);
    if (own.start == Start.COLD) {
      builder.powerOnAt(0);
    }
    Options options = Violation.get("candidates", () -> Options.of(bus.options(), own.options));
    return new BusSpecimen(bus, options, builder.build());
  }

  @Override
  public Step query(SeededChoices random) {
    return Step.call("dueAt", 0, 0, 0);
  }

  @Override
  public List<Step> traffic(int setup, SeededChoices random, int length) {
    List<Step> steps = new ArrayList<>();
    String usualInput = inputs.isEmpty() ? "read" : random.of(inputs);
    long usualGap = random.of(GAPS_NS);
    int stopEvery = random.of(List.of(2, 3, 5, 40));
    int address = address(setup, random);
    int levels = 0;
    while (steps.size() < length) {
      long gap = random.oneIn(4) ? random.of(GAPS_NS) : usualGap;
      String method = random.oneIn(5) ? anyCall(random) : usualInput;
      if (method.equals("wires")) {
        levels = nextLevels(levels, random);
      }
      steps.add(Step.call(method, gap, method.equals("wires") ? levels : address, random.octet()));
      if ((method.equals("write") || method.equals("read")) && random.oneIn(stopEvery)) {
        steps.add(Step.call("stop", 0, 0, 0));
        address = address(setup, random);
      }
    }
    steps.add(Step.call("advance", GAPS_NS.get(GAPS_NS.size() - 1), 0, 0));
    return steps;
  }

  private String anyCall(SeededChoices random) {
    return random.of(inputs.isEmpty() || random.oneIn(2) ? List.of("read", "advance") : inputs);
  }

  private int address(int setup, SeededChoices random) {
    List<Integer> own =
        answering.computeIfAbsent(
            setup,
            key ->
                IntStream.range(0, ADDRESSES).filter(each -> answers(key, each)).boxed().toList());
    return own.isEmpty() || random.oneIn(16) ? random.below(ADDRESSES) : random.of(own);
  }

  private int nextLevels(int levels, SeededChoices random) {
    int wires = Math.min(Integer.SIZE, bus.wires().size());
    return random.oneIn(3)
        ? (int) (random.bits() & ((1L << wires) - 1))
        : levels ^ (1 << random.below(wires));
  }
}
