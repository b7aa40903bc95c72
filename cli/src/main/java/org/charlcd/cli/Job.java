package org.charlcd.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.charlcd.api.Blitter;
import org.charlcd.api.InputException;
import org.charlcd.api.Nullable;
import org.charlcd.cli.json.Findings;
import org.charlcd.core.Catalog;
import org.charlcd.core.Display;
import org.charlcd.core.DisplayBuilder;
import org.charlcd.core.Inferred;
import org.charlcd.core.InjectedFault;
import org.charlcd.core.Replay;
import org.charlcd.core.Rule;
import org.charlcd.core.Start;
import org.charlcd.core.text.Texts;
import org.charlcd.core.text.Units;

/** One run of a command: its arguments, turned into the things that they describe. */
final class Job {
  /** The variable in which the launcher names the archive's folder of plugins. */
  static final String PLUGINS_FOLDER = "CHARLCD_PLUGINS";

  private static final String USUAL_MODEL = "16x2";

  final Arguments arguments;
  final Terminal terminal;
  final Catalog catalog;

  private final Set<String> told = new HashSet<>();
  private @Nullable Input input;
  private @Nullable String fittedModel;
  private @Nullable Inferred inferred;
  private boolean usedBlitter;

  Job(Arguments arguments, Terminal terminal, Function<List<Path>, Catalog> catalogs) {
    this.arguments = arguments;
    this.terminal = terminal;
    List<Path> folders = new ArrayList<>();
    String own = System.getenv(PLUGINS_FOLDER);
    if (own != null && Files.isDirectory(Arguments.path(own))) {
      folders.add(Arguments.path(own));
    }
    for (String folder : arguments.all(Flag.PLUGINS)) {
      folders.add(Arguments.path(folder));
    }
    catalog = catalogs.apply(folders);
  }

  /** Says a line on standard error, unless it has been said. */
  void notice(String line) {
    if (told.add(line)) {
      terminal.notice(line);
    }
  }

  void reportPluginProblems() {
    catalog.problems().forEach(this::notice);
  }

  /** Returns the module that the flags name, or for auto the size that the input's text suits. */
  String model() throws IOException {
    String model = arguments.get(Flag.MODEL, USUAL_MODEL);
    if (!model.equalsIgnoreCase("auto")) {
      return model;
    }
    if (!arguments.takes(Flag.MAP)) {
      throw arguments.misuse("--model auto needs an input to go by");
    }
    if (fittedModel == null) {
      input().keep();
      fittedModel = fit();
      notice("by where its text goes, the module is taken as --model " + fittedModel);
    }
    return fittedModel;
  }

  private String fit() throws IOException {
    try {
      play(replay(withChip(soundDisplay(USUAL_MODEL))).betterSize(size -> {}));
      return Objects.requireNonNull(inferred).model().orElse(USUAL_MODEL);
    } catch (InputException e) {
      // A script may select a second controller. If that is not it, this fails in the same way.
      play(replay(withChip(soundDisplay("40x4"))));
      return "40x4";
    }
  }

  /** Returns the JSON field with what was inferred when the input was last played. */
  String inferredJson() {
    return Findings.field(Objects.requireNonNull(inferred), Optional.ofNullable(fittedModel));
  }

  /** Returns the display that the flags describe. */
  DisplayBuilder display() throws IOException {
    return withChip(display(model()));
  }

  private DisplayBuilder withChip(DisplayBuilder builder) {
    arguments.each(Flag.CONTROLLER, builder::controller);
    arguments.each(Flag.FOSC, text -> builder.oscillator(Units.parseFrequency(text)));
    return builder;
  }

  /** Returns a module with its own chip, and otherwise as the flags describe. */
  DisplayBuilder display(String model) {
    DisplayBuilder builder = soundDisplay(model);
    faults().forEach(builder::inject);
    return builder;
  }

  List<InjectedFault> faults() {
    List<InjectedFault> faults = new ArrayList<>();
    for (String spelling : arguments.all(Flag.FAULT)) {
      faults.add(InjectedFault.of(spelling));
    }
    return faults;
  }

  /** Tells of each fault that a run has ended before. */
  void tellOfLateFaults(Display lcd) {
    for (InjectedFault fault : faults()) {
      if (fault.startNs().orElse(Long.MIN_VALUE) > lcd.now()) {
        notice("--fault " + fault + " has no effect: the run ends at " + Units.moment(lcd.now()));
      }
    }
  }

  /** Returns the module and the chip that the flags describe, without their faults. */
  DisplayBuilder soundDisplay() throws IOException {
    return withChip(soundDisplay(model()));
  }

  private DisplayBuilder soundDisplay(String model) {
    DisplayBuilder builder = catalog.display(model);
    arguments.each(Flag.ROM, builder::rom);
    if (arguments.has(Flag.BUS_OPTION) && !arguments.has(Flag.BUS)) {
      throw arguments.misuse("--bus-option needs --bus");
    }
    arguments.each(Flag.BUS, bus -> builder.bus(bus, arguments.pairs(Flag.BUS_OPTION)));
    arguments.each(Flag.START, text -> builder.start(start(text)));
    arguments.each(Flag.POWER_ON, text -> builder.powerOnAt(Units.parseTime(text)));
    arguments.each(Flag.BLITTER, catalog::blitter);
    ignored().forEach(builder::ignore);
    if (arguments.has(Flag.UNTIMED)) {
      builder.untimed();
    }
    return switch (arguments.get(Flag.BUSY, "drop")) {
      case "drop" -> builder;
      case "accept" -> builder.acceptWhileBusy();
      default -> throw arguments.misuse("--busy is drop or accept");
    };
  }

  /** Returns the blitter that the flags choose, or else the best. */
  Blitter blitter() {
    usedBlitter = true;
    if (arguments.has(Flag.BLITTER)) {
      return catalog.blitter(arguments.get(Flag.BLITTER, ""));
    }
    // An archive has the native blitter for any machine, but an image only if it was asked for.
    for (Blitter each : Installation.isImage() ? catalog.blitters() : List.<Blitter>of()) {
      each.unavailable().ifPresent(why -> notice("blitter " + each.name() + " is off: " + why));
    }
    return catalog.blitter();
  }

  boolean hasUsedBlitter() {
    return usedBlitter;
  }

  Set<Rule> ignored() {
    Set<Rule> ignored = new HashSet<>();
    arguments.each(
        Flag.IGNORE,
        rules -> Texts.words(rules.replace(',', ' ')).forEach(rule -> ignored.add(Rule.of(rule))));
    return ignored;
  }

  private static Start start(String text) {
    for (Start start : Start.values()) {
      if (Texts.typed(start).equalsIgnoreCase(text)) {
        return start;
      }
    }
    throw new InputException(
        Texts.quote(text) + " is not cold, warm-8bit, warm-4bit or warm-4bit-half");
  }

  Replay replay(DisplayBuilder builder) {
    Replay replay =
        new Replay(builder)
            .map(arguments.pairs(Flag.MAP))
            .notices(this::notice)
            .inferred(found -> inferred = found)
            .progress(fraction -> terminal.progress("reading", fraction));
    arguments.each(Flag.AT, text -> replay.until(Units.parseTime(text)));
    arguments.each(Flag.SAMPLE_RATE, text -> replay.sampleRate(Units.parseFrequency(text)));
    if (!arguments.has(Flag.MODEL)) {
      String hint =
          "some text lies beyond the " + USUAL_MODEL + " that was assumed; it suits --model ";
      replay.betterSize(size -> notice(hint + size));
    }
    return replay;
  }

  Input input() {
    if (input == null) {
      input = new Input(arguments.onlyOperand(), terminal);
    }
    return input;
  }

  /** Plays the command's input. */
  Display play(Replay replay) throws IOException {
    Display lcd = input().play(replay);
    tellOfLateFaults(lcd);
    return lcd;
  }

  /** Opens where a flag says to write, which must not be the input. */
  Destination destination(Flag flag) throws IOException {
    String name = arguments.get(flag, "-");
    Path file = Arguments.path(name);
    boolean readsInput =
        arguments.operands.size() == 1 && !name.equals("-") && Files.isRegularFile(file);
    if (readsInput
        && Files.exists(Arguments.path(arguments.onlyOperand()))
        && Files.isSameFile(file, Arguments.path(arguments.onlyOperand()))) {
      throw new InputException(name + ": this is the input, which would be lost");
    }
    return Destination.open(name, terminal);
  }
}
