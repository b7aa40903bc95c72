package org.charlcd.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.charlcd.api.Blitter;
import org.charlcd.api.Option;
import org.charlcd.api.Provider;
import org.charlcd.core.Catalog;
import org.charlcd.core.Rule;
import org.charlcd.core.text.Texts;

/** Lists what is at hand, one entry a line, its name first. */
final class ListCommand extends Command {
  private static final String KINDS =
      "models, controllers, buses, renderers, blitters, roms or rules";

  ListCommand() {
    super(
        "list",
        "KIND",
        "the " + KINDS,
        "renderers --verbose --plugins my-jars",
        List.of(),
        Flag.VERBOSE,
        Flag.PLUGINS,
        Flag.BLITTER);
  }

  @Override
  int run(Job job) throws IOException {
    Catalog catalog = job.catalog;
    boolean verbose = job.arguments.has(Flag.VERBOSE);
    Table table = new Table();
    switch (job.arguments.operands.size() == 1 ? job.arguments.onlyOperand() : "") {
      case "models" ->
          catalog.models().forEach((name, description) -> table.add(name, description));
      case "controllers" ->
          catalog.controllers().forEach(chip -> table.add(chip.name(), chip.description()));
      case "buses" ->
          catalog
              .buses()
              .forEach(bus -> add(table, bus, List.of(), verbose ? bus.options() : List.of()));
      case "renderers" ->
          catalog
              .renderers()
              .forEach(
                  each ->
                      add(table, each, each.extensions(), verbose ? each.options() : List.of()));
      case "blitters" -> blitters(job, table);
      case "roms" -> catalog.roms().forEach(table::add);
      case "rules" ->
          Arrays.stream(Rule.values())
              .forEach(rule -> table.add(rule.id(), Texts.typed(rule.severity())));
      default -> throw job.arguments.misuse("list takes one of " + KINDS);
    }
    job.terminal.print(table.toString());
    return Main.OK;
  }

  private static void add(
      Table table, Provider provider, List<String> extensions, List<Option> options) {
    table.add(
        provider.name(),
        provider.description()
            + (extensions.isEmpty() ? "" : " (." + String.join(", .", extensions) + ")"));
    for (Option option : options) {
      String help = Objects.toString(option.help(), "");
      table.add("  " + option.name() + "=" + option.defaultValue(), help);
    }
  }

  private static void blitters(Job job, Table table) {
    List<Blitter> all = new ArrayList<>(job.catalog.blitters());
    job.arguments.each(
        Flag.BLITTER,
        name -> {
          Blitter forced = job.blitter();
          all.remove(forced);
          all.add(0, forced);
        });
    for (Blitter blitter : all) {
      String chosen = blitter.equals(all.get(0)) ? "; chosen" : "";
      Optional<String> off = blitter.unavailable().map(why -> "unavailable: " + why);
      table.add(blitter.name(), off.orElse(blitter.description() + chosen));
    }
    if (all.stream().noneMatch(blitter -> blitter.name().equals("native"))) {
      table.add(
          "native",
          "unavailable: "
              + Installation.missing("charlcd-native.jar", "org.charlcd.nativeblit", ""));
    }
  }
}
